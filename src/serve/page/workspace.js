// The view that exercises and the scratch tab share: drawing, text, feedback and runs, on one store.

import { fit, reveal } from "./canvas.js";
import { html, part, prose, reason, setMarkup } from "./dom.js";
import { editor } from "./editor.js";
import * as files from "./files.js";
import * as keys from "./keys.js";
import * as pointer from "./pointer.js";
import * as runner from "./runner.js";
import { call, serial } from "./server.js";
import * as text from "./text.js";

/** @import {Exercise, Mark} from "./types.js" */
/** @import {Store} from "./store.js" */

/** Long enough that half a line is not called a mistake while it is being typed. */
const PAUSE_MS = 250;
const DRAWN_KINDS = ["any", "dfa", "nfa", "pda"];
const GRAMMAR = "S -> aA | b | ε\nA -> aS";
const AUTOMATON = "start: q0\naccept: q1\nq0 a -> q1\nq1 a, b -> q1";
/** @type {Record<string, string | undefined>} */
const PLACEHOLDERS = {
  any: `${AUTOMATON}\n\nor a regex:\n(a|b)*abb\n\nor a grammar:\n${GRAMMAR}`,
  dfa: AUTOMATON,
  nfa: AUTOMATON,
  pda: "start: q0\naccept: q1\nq0 a, Z / AZ -> q0\nq0 ε, Z / Z -> q1",
  regex: "A regex, such as (a|b)*abb",
  "left-linear": "S -> Aa | b | ε\nA -> Sa",
};

/** @type {{text: string | null, marks: Mark[]}} What the feedback on show is about. */
let checked = { text: null, marks: [] };
let timer = 0;
let watching = new AbortController();

function render() {
  const { now } = editor.store;
  const isCurrent = checked.text === now.text && now.pending !== "drawn";
  const marks = isCurrent ? checked.marks : [];
  part("feedback").ariaBusy = String(!isCurrent);
  text.show(now.text, marks);
  editor.marked = marks.map((mark) => [mark.kind, mark]);
  editor.render();
}

const check = serial(async () => {
  const { store } = editor;
  const [asked, { subject }] = [store.now.text, store];
  if (store.now.pending || asked === checked.text) return;
  void runner.refresh();
  const isCurrent = () => editor.store === store && store.now.text === asked && store.subject === subject;
  try {
    const { markup, marks } = await call("check", { ...subject, text: asked });
    if (!isCurrent()) return;
    checked = { text: asked, marks };
    if (markup) setMarkup(part("feedback"), markup);
    else part("feedback").replaceChildren(html("p", { class: "soft" }, "Feedback appears here as you work."));
    render();
  } catch (error) {
    if (isCurrent()) part("feedback").replaceChildren(html("p", { class: "error" }, ...prose(reason(error))));
  }
});

/** Drops the feedback, for when the same text has come to mean something else. */
export function forgetFeedback() {
  checked = { text: null, marks: [] };
}

/**
 * @param {Store} store
 * @param {Exercise | null} exercise
 */
export function show(store, exercise) {
  watching.abort();
  watching = new AbortController();
  const [{ signal }, kind] = [watching, exercise?.kind ?? "any"];
  part("workspace").hidden = false;
  part("workspace").classList.toggle("undrawn", !DRAWN_KINDS.includes(kind));
  part("task").hidden = !exercise;
  part("convert").hidden = Boolean(exercise);
  part("feedback").replaceChildren();
  text.area.placeholder = PLACEHOLDERS[kind] ?? GRAMMAR;
  forgetFeedback();
  editor.show(store, exercise);
  runner.stop();
  render();

  let isTyped = false;
  const onChange = () => {
    render();
    // What the text has added may lie out of sight.
    if (isTyped && !store.now.pending) (store.now.drawing.automatic ? fit : reveal)();
    isTyped = store.now.pending === "typed";
  };
  const onSettle = () => {
    clearTimeout(timer);
    timer = setTimeout(check, PAUSE_MS);
  };
  store.addEventListener("change", onChange, { signal });
  store.addEventListener("settle", onSettle, { signal });
  void check();
}

export function listen() {
  for (const each of [files, keys, pointer, runner]) each.listen();
  text.listen((typed) => editor.store.type(typed));
  new ResizeObserver(reveal).observe(part("stage"));
}
