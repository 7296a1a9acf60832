// One document with its history. An edit shows at once on its own side, and the server then
// brings the other side into step, so the page has no parser that could disagree with the grader's.

import { notify, reason } from "./dom.js";
import { UNREACHABLE, call, isRefusal, serial } from "./server.js";

/** @import {Doc, Drawing, Subject} from "./types.js" */
/** @typedef {Doc & {pending: "typed" | "drawn" | null}} Snapshot `pending` is the call that is still owed. */

const MOST_UNDOS = 300;
/** Edits of one kind that come closer together than this are undone as one. */
const BURST_MS = 700;
export const RETRY_MS = 2000;

/** @type {Doc} */
export const BLANK = { text: "", drawing: { states: [], arrows: [], automatic: false }, undrawn: null };

/** Fires `edit` on each edit, `change` whenever `now` is another, and `settle` once both sides agree. */
export class Store extends EventTarget {
  /** @type {Snapshot[]} */
  past = [];
  /** @type {Snapshot[]} */
  future = [];
  #burst = { kind: "", time: 0 };
  #hasComplained = false;

  /**
   * @param {Subject} subject
   * @param {Doc} doc
   */
  constructor(subject, doc) {
    super();
    this.subject = subject;
    /** @type {Snapshot} */
    this.now = { ...doc, pending: null };
  }

  /** A drawing that is behind the text must not be written over it. */
  get canDraw() {
    return this.now.undrawn === null && this.now.pending !== "typed";
  }

  /** @param {string} text */
  type(text) {
    this.put({ ...this.now, text, pending: "typed" }, "typing");
  }

  /** @param {Drawing} drawing */
  draw(drawing) {
    if (this.canDraw) this.put({ ...this.now, drawing: { ...drawing, automatic: false }, pending: "drawn" });
  }

  /**
   * Changes only the layout, so that a table stays a table.
   * @param {Drawing} drawing
   * @param {string} burst
   */
  arrange(drawing, burst = "") {
    if (this.canDraw) this.put({ ...this.now, drawing }, burst);
  }

  /**
   * @param {Snapshot} next
   * @param {string} kind Names the edits that may be undone together.
   */
  put(next, kind = "") {
    const time = performance.now();
    if (!kind || kind !== this.#burst.kind || time - this.#burst.time > BURST_MS) {
      this.past = [...this.past.slice(1 - MOST_UNDOS), this.now];
    }
    this.#burst = { kind, time };
    this.future = [];
    this.#become(next);
  }

  undo() {
    this.#travel(this.past, this.future);
  }

  redo() {
    this.#travel(this.future, this.past);
  }

  /**
   * @param {Snapshot[]} from
   * @param {Snapshot[]} to
   */
  #travel(from, to) {
    const next = from.pop();
    if (!next) return;
    to.push(this.now);
    this.#burst.kind = "";
    this.#become(next);
  }

  /** @param {Snapshot} next */
  #become(next) {
    this.now = next;
    this.dispatchEvent(new Event("edit"));
    this.dispatchEvent(new Event("change"));
    void this.#settle();
  }

  /** @type {() => Promise<void>} */
  #settle = serial(async () => {
    const asked = this.now;
    if (asked.pending) {
      try {
        const doc = await call(asked.pending, { ...this.subject, text: asked.text, drawing: asked.drawing });
        if (this.#hasComplained) notify("");
        this.#hasComplained = false;
        if (this.now !== asked) return;
        this.now = { ...doc, pending: null };
        this.dispatchEvent(new Event("change"));
      } catch (error) {
        notify(reason(error));
        this.#hasComplained = true;
        if (isRefusal(error, UNREACHABLE)) setTimeout(this.#settle, RETRY_MS);
        return;
      }
    }
    this.dispatchEvent(new Event("settle"));
  });
}
