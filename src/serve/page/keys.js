// Editing by keyboard and by toolbar. The drawing is one stop for Tab, which then walks through
// its states and arrows and out at either end.

import { canvas, fit, reveal, zoom } from "./canvas.js";
import { button, find, part } from "./dom.js";
import { editor } from "./editor.js";
import { changeState } from "./edits.js";

/** @import {Item} from "./types.js" */

const NUDGE = 10;

/** Each command's button, and its keys. */
const COMMANDS = [
  { id: "add", keys: ["n"], run: () => editor.add() },
  { id: "connect", keys: ["m"], run: () => editor.aim() },
  { id: "start", keys: ["s"], run: () => editor.toggle("start") },
  { id: "accept", keys: ["a"], run: () => editor.toggle("accepting") },
  { id: "rename", keys: ["enter", "f2"], run: () => editor.rename() },
  { id: "delete", keys: ["delete", "backspace"], run: () => editor.remove() },
  { id: "tidy", keys: ["t"], run: () => editor.tidy() },
  { id: "fit", keys: ["f"], run: fit },
  { id: "zoom-in", keys: ["+", "="], run: () => zoom(1.2) },
  { id: "zoom-out", keys: ["-"], run: () => zoom(1 / 1.2) },
  { id: "help", keys: ["?"], run: () => find("keys", HTMLDialogElement).showModal() },
];

/** @type {Record<string, [number, number] | undefined>} */
const DIRECTIONS = { arrowleft: [-1, 0], arrowright: [1, 0], arrowup: [0, -1], arrowdown: [0, 1] };

/**
 * Selects the next or the previous item. Returns false on running off the end.
 * @param {1 | -1} by
 */
function walk(by) {
  const { drawing, selected } = editor;
  /** @type {(kind: Item["kind"], list: unknown[]) => Item[]} */
  const all = (kind, list) => list.map((_, at) => ({ kind, at }));
  const items = editor.store.canDraw ? [...all("state", drawing.states), ...all("arrow", drawing.arrows)] : [];
  const next = items[items.findIndex(({ kind, at }) => kind === selected?.kind && at === selected.at) + by] ?? null;
  editor.select(next);
  return next !== null;
}

/**
 * Keys while the target of a move is chosen. Each of these handlers returns whether it took the key.
 * @param {number} source
 * @param {string} key
 * @param {boolean} isShifted
 */
function aiming(source, key, isShifted) {
  const [target, count, direction] = [editor.state ?? source, editor.drawing.states.length, DIRECTIONS[key]];
  const by = direction ? direction[0] + direction[1] : isShifted ? -1 : 1;
  if (key === "tab" || direction) editor.select({ kind: "state", at: (target + by + count) % count });
  else if (key === "enter") editor.connect(source, target);
  else if (key === "escape" || key === "m") editor.aim();
  else return false;
  return true;
}

/**
 * @param {string} key
 * @param {boolean} isShifted
 */
function editing(key, isShifted) {
  const { state, drawing } = editor;
  const [direction, command] = [DIRECTIONS[key], COMMANDS.find(({ keys }) => keys.includes(key))];
  if (key === "tab") return walk(isShifted ? -1 : 1);
  if (command) command.run();
  else if (key === "escape") editor.select(null);
  else if (key === "l" && state !== null) editor.connect(state, state);
  else if (direction && state !== null) {
    const [{ x, y }, far] = [drawing.states[state], isShifted ? 5 * NUDGE : NUDGE];
    const place = { x: x + direction[0] * far, y: y + direction[1] * far };
    editor.store.arrange(changeState(drawing, state, place), `nudging ${state}`);
    reveal();
  } else return false;
  return true;
}

/** @param {"undo" | "redo"} way */
function travel(way) {
  editor.store[way]();
  reveal();
}

export function listen() {
  for (const { id, run } of COMMANDS) {
    button(id).addEventListener("click", () => {
      canvas.focus({ preventScroll: true });
      run();
    });
  }
  button("undo").addEventListener("click", () => travel("undo"));
  button("redo").addEventListener("click", () => travel("redo"));
  canvas.addEventListener("keydown", (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const [key, { source }] = [event.key.toLowerCase(), editor];
    if (source === null ? editing(key, event.shiftKey) : aiming(source, key, event.shiftKey)) event.preventDefault();
  });
  // An empty sheet invites N before anything has the focus.
  document.addEventListener("keydown", ({ key, target, ctrlKey, metaKey }) => {
    const isIdle = target === document.body || target instanceof HTMLAnchorElement;
    if (key === "n" && !ctrlKey && !metaKey && isIdle && canvas.clientWidth) button("add").click();
  });
  // The text and the drawing have one history. The small boxes keep the browser's own.
  document.addEventListener("keydown", (event) => {
    const [key, { target }] = [event.key.toLowerCase(), event];
    const isOwn = !part("workspace").hidden && !(target instanceof HTMLInputElement) && target !== part("field");
    if (!isOwn || !(event.ctrlKey || event.metaKey) || event.altKey || (key !== "z" && key !== "y")) return;
    event.preventDefault();
    travel(key === "y" || event.shiftKey ? "redo" : "undo");
  });
}
