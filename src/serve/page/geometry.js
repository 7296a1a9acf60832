// Where arrows and labels go. This runs on every frame of a drag, so it is greedy: each arrow
// takes the first of a few shapes that is clear of the states.

/** @import {Arrow, Drawing, Point, State} from "./types.js" */
/** @typedef {{path: string, head: string, label: Point}} Route */

const CHARACTER = 9.1;
export const LINE = 18;
export const START_ARROW = 32;
const LOOP_REACH = 44;

/** @type {(p: Point, angle: number, length: number) => Point} */
const step = (p, angle, length) => ({ x: p.x + Math.cos(angle) * length, y: p.y + Math.sin(angle) * length });
/** @type {(p: Point, q: Point) => number} */
const bearing = (p, q) => Math.atan2(q.y - p.y, q.x - p.x);
/** @type {(p: Point, q: Point) => number} */
export const distance = (p, q) => Math.hypot(q.x - p.x, q.y - p.y);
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
 * The centre of a label that sits clear of `point`, on the side that `angle` gives.
 * @param {Point} point
 * @param {number} angle
 * @param {string} label
 */
function beside(point, angle, label) {
  const lines = label.split("\n");
  const width = Math.max(...lines.map((line) => [...line].length)) * CHARACTER;
  const reach = Math.abs(Math.cos(angle)) * width + Math.abs(Math.sin(angle)) * lines.length * LINE;
  return step(point, angle, reach / 2 + 4);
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
 * @param {number[][]} taken For each state, the bearings at which arrows meet it. This one's are added.
 * @returns {Route}
 */
function arc({ states, arrows }, { from, to, label }, taken) {
  const [p, q] = [states[from], states[to]];
  const left = bearing(p, q) - Math.PI / 2;
  const control = (/** @type {number} */ bend) => step(between(p, q, 0.5), left, bend * 2);
  /** @type {(c: Point, share: number) => Point} */
  const along = (c, share) => between(between(p, c, share), between(c, q, share), share);
  const isClear = (/** @type {number} */ bend) => {
    const points = Array.from({ length: 15 }, (_, at) => along(control(bend), (at + 1) / 16));
    return states.every((own) => own === p || own === q || points.every((r) => distance(r, own) > radius(own) + 12));
  };
  // Opposite arrows each bend to their own left, and so away from one another.
  const isPaired = arrows.some((other) => other.from === to && other.to === from);
  const bends = isPaired ? [20, 55, 80, 110] : [0, 30, -30, 55, -55, 80, -80, 110, -110];
  const bend = bends.find(isClear) ?? bends[0];
  const c = control(bend);
  const [tail, tip] = [step(p, bearing(p, c), radius(p)), step(q, bearing(q, c), radius(q))];
  taken[from].push(bearing(p, c));
  taken[to].push(bearing(q, c));
  // The label of a straight arrow goes above it.
  const isFlipped = bend < 0 || (bend === 0 && Math.sin(left) > 0.01);
  const middle = between(between(tail, tip, 0.5), c, 0.5);
  return {
    path: `M${list(tail)}Q${list(c, step(tip, bearing(tip, c), 8))}`,
    head: head(tip, c),
    label: beside(middle, isFlipped ? left + Math.PI : left, label),
  };
}

/**
 * @param {State} state
 * @param {string} label
 * @param {number[]} taken
 * @returns {Route}
 */
function loop(state, label, taken) {
  /** @type {(a: number, b: number) => number} */
  const gap = (a, b) => Math.acos(Math.cos(a - b));
  // With room enough on several sides, the first wins: above, then below.
  const room = (/** @type {number} */ angle) => Math.min(0.95, ...taken.map((other) => gap(angle, other)));
  const sides = [-2, 2, 0, -1, 1, -3, 3, 4].map((eighths) => (eighths * Math.PI) / 4);
  const side = sides.reduce((best, angle) => (room(angle) > room(best) ? angle : best));
  const r = radius(state);
  const spread = 12 / r;
  const [tail, tip] = [step(state, side - spread, r), step(state, side + spread, r)];
  const [c, d] = [step(tail, side - 0.42, LOOP_REACH + 8), step(tip, side + 0.42, LOOP_REACH + 8)];
  return {
    path: `M${list(tail)}C${list(c, d, step(tip, bearing(tip, d), 8))}`,
    head: head(tip, step(tip, side + 0.24, 20)),
    label: beside(step(state, side, r + LOOP_REACH - 9), side, label),
  };
}

/**
 * One route for each arrow. Loops come last, to take the side that is left.
 * @param {Drawing} drawing
 */
export function routes(drawing) {
  const taken = drawing.states.map((state) => (state.start ? [Math.PI] : []));
  const arcs = drawing.arrows.map((arrow) => (arrow.from === arrow.to ? null : arc(drawing, arrow, taken)));
  return drawing.arrows.map(({ from, label }, at) => arcs[at] ?? loop(drawing.states[from], label, taken[from]));
}
