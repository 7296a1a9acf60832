// Where arrows and labels go. Each arrow takes the one of a few shapes that is least in the way.
// This runs on every frame of a drag, which is why it is not left to the server's own router.

/** @import {Arrow, Drawing, Point, State} from "./types.js" */
/** @typedef {{path: string, head: string, label: Point}} Route */
/** @typedef {Point & {width: number, height: number}} Box Its point is its centre. */
/** @typedef {{route: Route, points: Point[], box: Box, cost: number}} Shape `points` lie along its line. */

const CHARACTER = 9.1;
export const LINE = 18;
const START_ARROW = 32;
const LOOP_REACH = 44;
/** Arrows are weighed against one another in quadratic time, so past this many they avoid only states. */
const MOST_WEIGHED = 50;

/** @type {(p: Point, angle: number, length: number) => Point} */
const step = (p, angle, length) => ({ x: p.x + Math.cos(angle) * length, y: p.y + Math.sin(angle) * length });
/** @type {(p: Point, q: Point) => number} */
const bearing = (p, q) => Math.atan2(q.y - p.y, q.x - p.x);
/** @type {(p: Point, q: Point) => number} */
export const distance = (p, q) => Math.sqrt((q.x - p.x) ** 2 + (q.y - p.y) ** 2);
/** @type {(p: Point, q: Point, share: number) => Point} */
const between = (p, q, share) => ({ x: p.x + (q.x - p.x) * share, y: p.y + (q.y - p.y) * share });
/** @type {(...points: Point[]) => string} */
const list = (...points) => points.map(({ x, y }) => `${x.toFixed(1)},${y.toFixed(1)}`).join(" ");

/** @param {State} state */
export const radius = (state) => Math.max(25, ([...state.name].length * CHARACTER) / 2 + 11);

/**
 * @param {Point} tip
 * @param {Point} from
 */
function head(tip, from) {
  const back = bearing(tip, from);
  return list(tip, step(tip, back + 0.38, 12), step(tip, back - 0.38, 12));
}

/**
 * The box of a label that sits clear of `point`, on the side that `angle` gives.
 * @param {Point} point
 * @param {number} angle
 * @param {string} label
 */
function beside(point, angle, label) {
  const lines = label.split("\n");
  const width = Math.max(...lines.map((line) => [...line].length)) * CHARACTER;
  const height = lines.length * LINE;
  const reach = Math.abs(Math.cos(angle)) * width + Math.abs(Math.sin(angle)) * height;
  return { ...step(point, angle, reach / 2 + 4), width, height };
}

/**
 * @param {Point} tail
 * @param {Point} tip
 * @returns {Route}
 */
export const straight = (tail, tip) => ({
  path: `M${list(tail)}L${list(step(tip, bearing(tip, tail), 8))}`,
  head: head(tip, tail),
  label: between(tail, tip, 0.5),
});

/** @param {State} state */
export const startArrow = (state) =>
  straight(step(state, Math.PI, radius(state) + START_ARROW), step(state, Math.PI, radius(state)));

/**
 * @param {Drawing} drawing
 * @param {Arrow} arrow
 * @returns {Shape[]}
 */
function arcs({ states, arrows }, { from, to, label }) {
  const [p, q] = [states[from], states[to]];
  const left = bearing(p, q) - Math.PI / 2;
  // Opposite arrows each bend to their own left, and so away from one another.
  const isPaired = arrows.some((other) => other.from === to && other.to === from);
  const bends = isPaired ? [20, 45, 75, 110] : [0, 30, -30, 55, -55, 85, -85, 120, -120];
  return bends.flatMap((bend) => {
    const c = step(between(p, q, 0.5), left, bend * 2);
    const [tail, tip] = [step(p, bearing(p, c), radius(p)), step(q, bearing(q, c), radius(q))];
    const along = (/** @type {number} */ share) => between(between(tail, c, share), between(c, tip, share), share);
    const points = Array.from({ length: 15 }, (_, at) => along(at / 14));
    const line = { path: `M${list(tail)}Q${list(c, step(tip, bearing(tip, c), 8))}`, head: head(tip, c) };
    // A label would rather be halfway along, outside a bend and above a straight line.
    const outside = bend < 0 || (bend === 0 && Math.sin(left) > 0.01) ? left + Math.PI : left;
    const places = [
      [0.5, outside, 0],
      [0.5, outside + Math.PI, isPaired ? 9 : 1],
      [0.3, outside, 1.5],
      [0.7, outside, 1.6],
    ];
    return places.map(([share, side, cost]) => {
      const box = beside(along(share), side, label);
      return { route: { ...line, label: box }, points, box, cost: cost + Math.abs(bend) / 15 };
    });
  });
}

/**
 * @param {State} state
 * @param {string} label
 * @returns {Shape[]}
 */
function loops(state, label) {
  const r = radius(state);
  // In eighths of a turn, the best first: above, then below.
  return [-2, 2, 0, -1, 1, -3, 3, 4].map((eighths, rank) => {
    const side = (eighths * Math.PI) / 4;
    const [tail, tip] = [step(state, side - 12 / r, r), step(state, side + 12 / r, r)];
    const [c, d] = [step(tail, side - 0.42, LOOP_REACH + 8), step(tip, side + 0.42, LOOP_REACH + 8)];
    const box = beside(step(state, side, r + LOOP_REACH - 9), side, label);
    const path = `M${list(tail)}C${list(c, d, step(tip, bearing(tip, d), 8))}`;
    const points = [tail, tip, between(tail, c, 0.5), between(tip, d, 0.5), step(state, side, r + LOOP_REACH - 10)];
    return { route: { path, head: head(tip, step(tip, side + 0.24, 20)), label: box }, points, box, cost: rank / 2 };
  });
}

/**
 * Whether the box, once widened, holds the point.
 * @type {(box: Box, point: Point, across: number, down: number) => boolean}
 */
const holds = (box, { x, y }, across, down) =>
  Math.abs(x - box.x) < box.width / 2 + across && Math.abs(y - box.y) < box.height / 2 + down;

/**
 * What a shape costs for running into states and their start arrows.
 * @param {Shape} shape
 * @param {State[]} states
 * @param {Arrow} arrow
 */
function blocking({ points, box }, states, { from, to }) {
  let cost = 0;
  for (const [at, state] of states.entries()) {
    const r = radius(state);
    if (at !== from && at !== to && points.some((point) => distance(point, state) < r + 14)) cost += 40;
    if (holds(box, state, r * 0.85, r * 0.85)) cost += 15;
    const start = state.start && step(state, Math.PI, r + START_ARROW / 2);
    if (start && points.some((point) => distance(point, start) < 18)) cost += 10;
  }
  return cost;
}

/**
 * What two shapes cost for being near one another.
 * @param {Shape} own
 * @param {Shape} other
 */
function crowding(own, other) {
  const isCrossed = (/** @type {Box} */ box, /** @type {Point[]} */ points) =>
    points.some((each) => holds(box, each, 5, 3));
  const near = own.points.filter((point) => other.points.some((each) => distance(point, each) < 11)).length;
  const overlap = holds(own.box, other.box, other.box.width / 2 + 6, other.box.height / 2);
  return (
    1.5 * near + 15 * Number(overlap) + 6 * Number(isCrossed(own.box, other.points) || isCrossed(other.box, own.points))
  );
}

/** @type {WeakMap<Drawing, Route[]>} A drawing never changes, and is painted many times. */
const known = new WeakMap();

/**
 * One route for each arrow.
 * @param {Drawing} drawing
 */
export function routes(drawing) {
  const found = known.get(drawing) ?? choose(drawing);
  known.set(drawing, found);
  return found;
}

/** @param {Drawing} drawing */
function choose(drawing) {
  const { states, arrows } = drawing;
  const choices = arrows.map((arrow) =>
    (arrow.from === arrow.to ? loops(states[arrow.from], arrow.label) : arcs(drawing, arrow))
      .map((shape) => ({ ...shape, cost: shape.cost + blocking(shape, states, arrow) }))
      .sort((a, b) => a.cost - b.cost),
  );
  const chosen = choices.map(([cheapest]) => cheapest);
  // Loops give way first, since any side suits them nearly as well.
  const isLoop = (/** @type {number} */ at) => Number(arrows[at].from === arrows[at].to);
  const order = arrows.length > MOST_WEIGHED ? [] : [...arrows.keys()].sort((a, b) => isLoop(b) - isLoop(a));
  for (const at of [...order, ...order]) {
    let least = Infinity;
    for (const shape of choices[at]) {
      if (shape.cost >= least) break;
      const total = chosen.reduce((sum, other, own) => (own === at ? sum : sum + crowding(shape, other)), shape.cost);
      if (total < least) [least, chosen[at]] = [total, shape];
    }
  }
  return chosen.map(({ route }) => route);
}
