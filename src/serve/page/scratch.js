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
/** @type {Replies["convert"]} */
let working = { steps: [], text: "" };
let at = 0;

/** @param {string} name */
const form = (name) => FORMS[name] ?? name;

/** @param {number} step */
function go(step) {
  at = Math.max(0, Math.min(step, working.steps.length - 1));
  setMarkup(part("step"), working.steps[at].markup);
  part("steps").querySelectorAll("button").forEach((each, own) => (each.ariaCurrent = own === at ? "step" : null));
  button("step-back").ariaDisabled = String(at === 0);
  button("step-forward").ariaDisabled = String(at === working.steps.length - 1);
}

async function convert() {
  const [key, name] = how.value.split(" ");
  notify("");
  working = await call("convert", { ...store.subject, text: store.now.text, [key]: name });
  const entries = working.steps.map(({ title }, own) => {
    const entry = html("button", { type: "button" }, title);
    entry.addEventListener("click", () => go(own));
    return html("li", {}, entry);
  });
  part("steps").replaceChildren(...entries);
  part("working").hidden = false;
  go(0);
  button("step-forward").focus({ preventScroll: true });
  part("working").scrollIntoView({ block: "nearest" });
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
    part("working").hidden = true;
    how.focus();
    window.scrollTo(0, 0);
  });
}
