// Changes to a drawing. Each returns a new one, since the history keeps the old.

/** @import {Drawing, Item, Point, State} from "./types.js" */

/** As in `drawing.rs`. */
export const MOST_STATES = 60;

/**
 * The first state is the start state, since a drawing needs one.
 * @param {Drawing} drawing
 * @param {Point} place
 * @returns {Drawing}
 */
export function addState(drawing, { x, y }) {
  const names = new Set(drawing.states.map((state) => state.name));
  let number = 0;
  while (names.has(`q${number}`)) number += 1;
  const state = { name: `q${number}`, x: Math.round(x), y: Math.round(y), start: !names.size, accepting: false };
  return { ...drawing, states: [...drawing.states, state] };
}

/**
 * @param {Drawing} drawing
 * @param {number} at
 * @param {Partial<State>} change
 * @returns {Drawing}
 */
export function changeState(drawing, at, change) {
  const states = drawing.states.map((state, own) => (own === at ? { ...state, ...change } : state));
  return { ...drawing, states, automatic: false };
}

/**
 * Makes a state the only start state, or unmarks it if it is one.
 * @param {Drawing} drawing
 * @param {number} at
 * @returns {Drawing}
 */
export function toggleStart(drawing, at) {
  if (drawing.states[at].start) return changeState(drawing, at, { start: false });
  return { ...drawing, states: drawing.states.map((state, own) => ({ ...state, start: own === at })) };
}

/**
 * @param {Drawing} drawing
 * @param {number} from
 * @param {number} to
 */
export const arrowBetween = (drawing, from, to) =>
  drawing.arrows.findIndex((arrow) => arrow.from === from && arrow.to === to);

/**
 * Labels the arrow between two states, adding it if there is none.
 * @param {Drawing} drawing
 * @param {number} from
 * @param {number} to
 * @param {string} label
 * @returns {Drawing}
 */
export function setArrow(drawing, from, to, label) {
  const arrows = [...drawing.arrows];
  const at = arrowBetween(drawing, from, to);
  arrows[at < 0 ? arrows.length : at] = { from, to, label };
  return { ...drawing, arrows };
}

/**
 * A state takes its arrows with it.
 * @param {Drawing} drawing
 * @param {Item} item
 * @returns {Drawing}
 */
export function remove(drawing, { kind, at }) {
  if (kind === "arrow") return { ...drawing, arrows: drawing.arrows.filter((_, own) => own !== at) };
  const renumbered = (/** @type {number} */ state) => (state > at ? state - 1 : state);
  const arrows = drawing.arrows
    .filter(({ from, to }) => from !== at && to !== at)
    .map(({ from, to, label }) => ({ from: renumbered(from), to: renumbered(to), label }));
  return { ...drawing, states: drawing.states.filter((_, own) => own !== at), arrows };
}

/**
 * A free place for a new state: right of the last one, or on a new row once that is long.
 * @param {Drawing} drawing
 * @returns {Point}
 */
export function freePlace({ states }) {
  const [pitch, columns] = [150, 4];
  const origin = states[0] ?? { x: 100, y: 140 };
  for (let cell = 0; ; cell += 1) {
    const place = { x: origin.x + (cell % columns) * pitch, y: origin.y + Math.floor(cell / columns) * pitch };
    if (states.every((state) => Math.hypot(state.x - place.x, state.y - place.y) > pitch * 0.7)) return place;
  }
}
