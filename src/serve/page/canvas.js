// Paints a drawing, and maps between the window and the drawing's own coordinates.

import { find, svg } from "./dom.js";
import { LINE, radius, routes, startArrow, straight } from "./geometry.js";

/** @import {Drawing, Item, Parts, Point} from "./types.js" */
/** @import {Route} from "./geometry.js" */
/**
 * @typedef {object} Scene
 * @property {Drawing} drawing
 * @property {Item | null} selected
 * @property {[string, Parts][]} lit Parts to highlight, each with its class.
 * @property {[Point, Point] | null} band An arrow that is being dragged out.
 */

/** How far outside a state a drag still starts an arrow. */
export const RIM = 13;
const MARGIN = 24;

export const canvas = find("canvas", SVGSVGElement);
const sheet = find("sheet", SVGGElement);
const view = { x: 0, y: 0, scale: 1 };

/** @param {Route} route */
const line = ({ path, head }) => [svg("path", { d: path }), svg("polygon", { points: head })];

/** @param {Scene} scene */
export function paint({ drawing, selected, lit, band }) {
  /** @type {(kind: Item["kind"], at: number, name: string, has: (_: Parts) => boolean) => Record<string, string>} */
  const attributes = (kind, at, name, has) => {
    const classes = lit.filter(([, parts]) => has(parts)).map(([own]) => `lit-${own}`);
    if (selected?.kind === kind && selected.at === at) classes.push("selected");
    return { class: [kind, ...classes].join(" "), "data-kind": kind, "data-at": String(at), "data-name": name };
  };
  const arrows = routes(drawing).map((route, at) => {
    const { from, to, label } = drawing.arrows[at];
    const [p, q] = [drawing.states[from].name, drawing.states[to].name];
    const lines = label.split("\n");
    const top = route.label.y - ((lines.length - 1) * LINE) / 2;
    return svg(
      "g",
      attributes("arrow", at, `${p} ${q}`, (parts) => parts.arrows.some(([a, b]) => a === p && b === q)),
      svg("path", { class: "grip", d: route.path }),
      ...line(route),
      ...lines.map((text, row) => svg("text", { x: route.label.x, y: top + row * LINE }, text)),
    );
  });
  const states = drawing.states.map((state, at) => {
    const [centre, r] = [{ cx: state.x, cy: state.y }, radius(state)];
    return svg(
      "g",
      attributes("state", at, state.name, (parts) => parts.states.includes(state.name)),
      svg("circle", { ...centre, class: "rim", r: r + RIM }),
      ...(state.start ? line(startArrow(state)) : []),
      svg("circle", { ...centre, class: "body", r }),
      ...(state.accepting ? [svg("circle", { ...centre, class: "ring", r: r - 4.5 })] : []),
      svg("text", { x: state.x, y: state.y }, state.name),
    );
  });
  sheet.replaceChildren(
    ...arrows,
    ...states,
    ...(band ? [svg("g", { class: "band" }, ...line(straight(...band)))] : []),
  );
}

/**
 * @param {number} x
 * @param {number} y
 */
export function pan(x, y) {
  view.x += x;
  view.y += y;
  sheet.setAttribute("transform", `translate(${view.x} ${view.y}) scale(${view.scale})`);
}

/**
 * @param {number} factor
 * @param {Point} [fixed] The point of the drawing that stays where it is; by default, the one in the middle.
 */
export function zoom(factor, fixed = fromCanvas({ x: canvas.clientWidth / 2, y: canvas.clientHeight / 2 })) {
  const before = view.scale;
  view.scale = Math.min(2.5, Math.max(0.15, before * factor));
  pan(fixed.x * (before - view.scale), fixed.y * (before - view.scale));
}

/** Centres what is painted, shrinking it if need be. */
export function fit() {
  const { x, y, width, height } = sheet.getBBox();
  const [across, down] = [canvas.clientWidth, canvas.clientHeight];
  if (!width || !across) Object.assign(view, { x: 0, y: 0, scale: 1 });
  else {
    const scale = Math.min(1.15, (across - 2 * MARGIN) / width, (down - 2 * MARGIN) / height);
    Object.assign(view, { scale, x: across / 2 - (x + width / 2) * scale, y: down / 2 - (y + height / 2) * scale });
  }
  pan(0, 0);
}

/** Fits the drawing only if some of it is out of sight, so that it does not move for nothing. */
export function reveal() {
  const { x, y, width, height } = sheet.getBBox();
  const [low, high] = [toCanvas({ x, y }), toCanvas({ x: x + width, y: y + height })];
  if (width && (low.x < 0 || low.y < 0 || high.x > canvas.clientWidth || high.y > canvas.clientHeight)) fit();
}

/** @param {Point} point */
export const toCanvas = ({ x, y }) => ({ x: x * view.scale + view.x, y: y * view.scale + view.y });

/** @param {Point} point */
function fromCanvas({ x, y }) {
  return { x: (x - view.x) / view.scale, y: (y - view.y) / view.scale };
}

/** @param {MouseEvent} event */
export function pointOf({ clientX, clientY }) {
  const { left, top } = canvas.getBoundingClientRect();
  return fromCanvas({ x: clientX - left, y: clientY - top });
}

/**
 * @param {Event} event
 * @returns {Item | null}
 */
export function itemOf({ target }) {
  const group = target instanceof Element ? target.closest("[data-kind]") : null;
  if (!(group instanceof SVGElement)) return null;
  return { kind: group.dataset.kind === "state" ? "state" : "arrow", at: Number(group.dataset.at) };
}
