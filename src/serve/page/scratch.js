// The scratch tab: any language, converted by any method, with the working a step at a time.
// It belongs to no exercise, so it is kept in the browser and not in a file.

import { button, find, html, notify, part, reporting, setMarkup } from "./dom.js";
import { call, keep, recall } from "./server.js";
import { BLANK, Store } from "./store.js";
import * as workspace from "./workspace.js";

/** @import {Course, Replies} from "./types.js" */
/** @import {Snapshot} from "./store.js" */

/** @type {Record<string, string | undefined>} */
const FORMS = {
  any: "language",
  dfa: "DFA",
  "min-dfa": "minimal DFA",
  nfa: "NFA",
  "right-linear": "right-linear grammar",
  "left-linear": "left-linear grammar",
  cnf: "Chomsky normal form",
  cfg: "grammar",
  pda: "PDA",
};

const store = new Store({ alphabet: "" }, BLANK);
const alphabet = find("alphabet", HTMLInputElement);
const how = find("how", HTMLSelectElement);
const steps = find("steps", HTMLSelectElement);
/** @type {Replies["convert"]} */
let working = { steps: [], text: "" };
let at = 0;

/** @param {string} name */
const form = (name) => FORMS[name] ?? name;

/** @param {number} step */
function go(step) {
  at = Math.max(0, Math.min(step, working.steps.length - 1));
  // Earlier steps stay in view, since each builds on them.
  const shown = part("shown");
  while (shown.children.length > at + 1) shown.lastElementChild?.remove();
  for (const { markup } of working.steps.slice(shown.children.length, at + 1)) {
    setMarkup(shown.appendChild(html("article", {})), markup);
  }
  shown.lastElementChild?.scrollIntoView({ block: "nearest" });
  steps.selectedIndex = at;
  button("step-back").ariaDisabled = String(at === 0);
  button("step-forward").ariaDisabled = String(at === working.steps.length - 1);
}

async function convert() {
  const [key, name] = how.value.split(" ");
  notify("");
  const { text } = store.now;
  const reply = await call("convert", { ...store.subject, text, [key]: name });
  if (store.now.text !== text || part("convert").hidden) return;
  working = reply;
  steps.replaceChildren(...working.steps.map(({ title }) => html("option", {}, title)));
  part("shown").replaceChildren();
  part("working").hidden = false;
  go(1);
  button("step-forward").focus();
}

export function closeWorking() {
  part("working").hidden = true;
}

export function show() {
  workspace.show(store, null);
  part("saved").textContent = "Kept in this browser";
}

/** @param {Course} course */
export function listen({ methods, targets, folder }) {
  const forms = targets.map((name) => html("option", { value: `target ${name}` }, form(name)));
  const ways = methods.map(({ name, takes, gives }) =>
    html("option", { value: `method ${name}` }, `${name}: ${form(takes)} → ${form(gives)}`),
  );
  how.append(html("optgroup", { label: "To a form" }, ...forms), html("optgroup", { label: "By one method" }, ...ways));

  const key = `scratch ${folder}`;
  const kept = /** @type {{now: Snapshot, alphabet: string} | null} */ (recall(key));
  if (kept) {
    [alphabet.value, store.subject] = [kept.alphabet, { alphabet: kept.alphabet }];
    store.put(kept.now);
  }
  store.addEventListener("change", () => keep(key, { now: store.now, alphabet: alphabet.value }));
  store.addEventListener("edit", closeWorking);
  alphabet.addEventListener("change", () => {
    notify("");
    store.subject = { alphabet: alphabet.value };
    workspace.forgetFeedback();
    store.type(store.now.text);
  });
  part("conversion").addEventListener("submit", (event) => {
    event.preventDefault();
    reporting(convert)();
  });
  button("step-back").addEventListener("click", () => go(at - 1));
  button("step-forward").addEventListener("click", () => go(at + 1));
  button("adopt").addEventListener("click", () => {
    store.put({ ...BLANK, text: working.text, pending: "typed" });
    how.focus();
  });
  button("close-working").addEventListener("click", () => {
    closeWorking();
    how.focus();
  });
  steps.addEventListener("change", () => go(steps.selectedIndex));
}
