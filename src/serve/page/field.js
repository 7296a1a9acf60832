// The box that opens on the drawing to take a name or a label.

import { canvas, toCanvas } from "./canvas.js";
import { find } from "./dom.js";

/** @import {Point} from "./types.js" */

const field = find("field", HTMLTextAreaElement);
/** @type {{done: (text: string | null) => void, hasLines: boolean} | null} */
let question = null;

/**
 * @param {object} options
 * @param {Point} options.place
 * @param {string} options.title
 * @param {string} options.kept What the box starts with.
 * @param {string} options.offered Follows that, selected, so that typing replaces it.
 * @param {boolean} options.hasLines Whether Shift-Enter starts a new line.
 * @param {(text: string | null) => void} done Gets `null` if the student backs out.
 */
export function ask({ place, title, kept, offered, hasLines }, done) {
  question = { done, hasLines };
  const { x, y } = toCanvas(place);
  field.style.left = `${Math.min(Math.max(x, 70), canvas.clientWidth - 70)}px`;
  field.style.top = `${Math.min(Math.max(y, 24), canvas.clientHeight - 24)}px`;
  field.ariaLabel = title;
  field.value = kept + offered;
  field.hidden = false;
  resize();
  field.focus();
  field.setSelectionRange(kept.length, field.value.length);
}

/** @param {boolean} isAccepted */
export function close(isAccepted) {
  const asked = question;
  if (!asked) return;
  question = null;
  if (document.activeElement === field) canvas.focus();
  field.hidden = true;
  asked.done(isAccepted ? field.value : null);
}

function resize() {
  const lines = field.value.split("\n");
  field.rows = lines.length;
  field.cols = Math.max(6, ...lines.map((line) => line.length + 2));
}

field.addEventListener("input", resize);
// Switching to another window is not an answer.
field.addEventListener("blur", () => document.hasFocus() && close(true));
field.addEventListener("keydown", (event) => {
  const isEnter = event.key === "Enter" && !(event.shiftKey && question?.hasLines);
  if (event.isComposing || !(isEnter || event.key === "Escape" || event.key === "Tab")) return;
  event.preventDefault();
  close(event.key !== "Escape");
});
