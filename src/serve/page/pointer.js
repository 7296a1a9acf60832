// Editing by mouse, pen or finger. There are no modes: what a drag does depends on where it starts.

import { RIM, canvas, itemOf, pan, pointOf, zoom } from "./canvas.js";
import { editor } from "./editor.js";
import { changeState } from "./edits.js";
import * as field from "./field.js";
import { distance, radius } from "./geometry.js";

/** @import {Item, Point} from "./types.js" */
/** @typedef {{move?: (event: PointerEvent) => void, drop?: (event: PointerEvent) => void}} Drag */

/** A press that strays fewer pixels than this is a click. */
const SLACK = 5;
const DOUBLE_CLICK_MS = 450;
const GRID = 10;

/** @type {{drag: Drag, item: Item | null, id: number, origin: Point, hasMoved: boolean} | null} */
let press = null;
let lastClick = { time: -Infinity, x: 0, y: 0 };

/** @param {MouseEvent} event */
const onScreen = ({ clientX, clientY }) => ({ x: clientX, y: clientY });

/** @param {Point} point */
const snapped = ({ x, y }) => ({ x: Math.round(x / GRID) * GRID, y: Math.round(y / GRID) * GRID });

/** @param {Point} point */
const stateAt = (point) => editor.drawing.states.findLastIndex((own) => distance(own, point) <= radius(own) + RIM);

/**
 * @param {number} at
 * @param {Point} grip
 * @returns {Drag}
 */
function moving(at, grip) {
  const { x, y } = editor.drawing.states[at];
  const moved = (/** @type {PointerEvent} */ event) => {
    const point = pointOf(event);
    return changeState(editor.drawing, at, snapped({ x: x + point.x - grip.x, y: y + point.y - grip.y }));
  };
  return {
    move: (event) => void (editor.preview = moved(event)),
    drop: (event) => editor.store.arrange(moved(event)),
  };
}

/**
 * An arrow that is dropped on its own state is a loop, and one dropped on nothing makes a new state.
 * @param {number} from
 * @param {Point} grip
 * @returns {Drag}
 */
function connecting(from, grip) {
  return {
    move: (event) => void (editor.band = [grip, pointOf(event)]),
    drop(event) {
      const point = pointOf(event);
      const to = stateAt(point);
      if (to >= 0) editor.connect(from, to);
      else if (editor.add(snapped(point))) editor.connect(from, editor.drawing.states.length - 1);
    },
  };
}

/**
 * @param {Point} last
 * @returns {Drag}
 */
function panning(last) {
  return {
    move(event) {
      pan(event.clientX - last.x, event.clientY - last.y);
      last = onScreen(event);
    },
  };
}

/**
 * The browser's own `dblclick` is lost when the first click repaints its target, and fingers have none.
 * @param {PointerEvent} event
 * @param {Item | null} item
 */
function click(event, item) {
  const isDouble = event.timeStamp - lastClick.time < DOUBLE_CLICK_MS && distance(lastClick, onScreen(event)) < 16;
  lastClick = { ...onScreen(event), time: isDouble ? -Infinity : event.timeStamp };
  if (editor.source !== null) {
    if (item?.kind === "state") editor.connect(editor.source, item.at);
    else editor.aim();
  } else if (isDouble && item) editor.rename();
  else if (isDouble) editor.add(snapped(pointOf(event)));
}

function release() {
  press = editor.preview = editor.band = null;
  editor.render();
}

export function listen() {
  canvas.addEventListener("pointerdown", (event) => {
    if (event.button !== 0 || !event.isPrimary) return;
    const [found, point] = [itemOf(event), pointOf(event)];
    field.close(true);
    const item = editor.store.canDraw ? found : null;
    let drag = panning(onScreen(event));
    if (item?.kind === "state") {
      const state = editor.drawing.states[item.at];
      const isOnRim = distance(state, point) > radius(state) - 4;
      drag = isOnRim || event.shiftKey ? connecting(item.at, point) : moving(item.at, point);
    }
    press = { drag, item, id: event.pointerId, origin: onScreen(event), hasMoved: false };
    canvas.setPointerCapture(event.pointerId);
    // Left to the browser, a finger's tap would take the focus after a label's box has opened.
    event.preventDefault();
    canvas.focus({ preventScroll: true });
    editor.select(item);
  });
  canvas.addEventListener("pointermove", (event) => {
    if (press?.id !== event.pointerId) return;
    press.hasMoved ||= distance(press.origin, onScreen(event)) > SLACK;
    if (!press.hasMoved) return;
    press.drag.move?.(event);
    editor.render();
  });
  canvas.addEventListener("pointerup", (event) => {
    if (press?.id !== event.pointerId) return;
    const { drag, item, hasMoved } = press;
    release();
    if (hasMoved) drag.drop?.(event);
    else click(event, item);
  });
  canvas.addEventListener("pointercancel", release);
  canvas.addEventListener("wheel", (event) => {
    // A pinch on a touchpad arrives this way too. A plain wheel is left to scroll the page.
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    zoom(Math.exp(-Math.max(-30, Math.min(30, event.deltaY)) / 200), pointOf(event));
  });
}
