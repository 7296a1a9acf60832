// Steps through the answer's run on a word, lighting each step on the drawing.

import { button, find, html, part, prose, reason, setMarkup } from "./dom.js";
import { editor } from "./editor.js";
import { call, serial } from "./server.js";

/** @import {Run} from "./types.js" */

const input = find("word", HTMLInputElement);
/** @type {string | null} */
let word = null;
/** @type {Run | null} */
let run = null;
let at = 0;

function render() {
  const [frame, count] = [run?.frames[at], run?.frames.length ?? 0];
  const read = frame?.read ?? null;
  const cell = (/** @type {string} */ symbol, /** @type {number} */ own) =>
    html("span", { class: read === null || own > read ? "" : own < read ? "read" : "next" }, symbol);
  part("tape").replaceChildren(...(run?.symbols.length === 0 ? [html("i", {}, "ε")] : (run?.symbols.map(cell) ?? [])));
  part("caption").textContent = frame?.caption ?? "";
  part("count").textContent = count ? `${at} / ${count - 1}` : "";
  // A button that is disabled would drop the keyboard's focus.
  button("back").ariaDisabled = String(at === 0);
  button("forward").ariaDisabled = String(at >= count - 1);
  part("stepping").hidden = word === null;
  editor.running = frame ?? null;
  editor.render();
}

/** Runs the word again, as after an edit, staying at the same step. */
export const refresh = serial(async () => {
  const [asked, { store }] = [word, editor];
  if (asked === null) return;
  const isCurrent = () => word === asked && editor.store === store;
  try {
    const reply = await call("run", { ...store.subject, text: store.now.text, word: asked });
    if (!isCurrent()) return;
    run = reply;
    setMarkup(part("outcome"), run.outcomeMarkup);
  } catch (error) {
    if (!isCurrent()) return;
    run = null;
    part("outcome").replaceChildren(...prose(reason(error)));
  }
  go(at);
});

/** @param {number} step */
function go(step) {
  at = Math.max(0, Math.min(step, (run?.frames.length ?? 0) - 1));
  render();
}

/** @param {string} typed */
async function start(typed) {
  [word, input.value, at] = [typed, typed, 0];
  await refresh();
}

export function stop() {
  [word, run, input.value] = [null, null, ""];
  render();
}

export function listen() {
  part("try").addEventListener("submit", (event) => {
    event.preventDefault();
    // Enter on the word that is already running takes its next step.
    if (input.value === word && run && at < run.frames.length - 1) go(at + 1);
    else void start(input.value);
  });
  button("back").addEventListener("click", () => go(at - 1));
  button("forward").addEventListener("click", () => go(at + 1));
  button("stop").addEventListener("click", () => {
    stop();
    input.focus();
  });
  part("stepping").addEventListener("keydown", (event) => {
    const step = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: Infinity }[event.key];
    if (step === undefined) return;
    event.preventDefault();
    go(step);
  });
  part("workspace").addEventListener("click", async ({ target }) => {
    const chosen = target instanceof Element ? target.closest("[data-word]")?.getAttribute("data-word") : null;
    if (typeof chosen !== "string") return;
    await start(chosen);
    button("forward").focus();
  });
}
