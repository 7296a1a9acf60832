// Keeps one exercise's document and its file alike. Until an edit is on disk it is also held in the
// browser, so a reload, a stopped server or a conflict loses nothing.

import { notify, reason } from "./dom.js";
import { CHANGED, UNREACHABLE, call, isRefusal, keep, recall, serial } from "./server.js";
import { RETRY_MS, Store } from "./store.js";

/** @import {Doc, Replies} from "./types.js" */
/** @import {Snapshot} from "./store.js" */

/** @param {Doc} doc */
const content = ({ text, drawing }) => JSON.stringify([text, drawing.states, drawing.arrows]);

/** Fires `change` when there is something new to say of the file. */
export class Answer extends EventTarget {
  /** Why the last save failed; empty if it did not. */
  problem = "";
  isInConflict = false;
  /** Whether the browser holds the edits that are not on disk. */
  isHeld = true;
  #notice = "";

  /**
   * @param {string} exercise
   * @param {string} folder Tells apart the drafts of courses that are served on one port.
   */
  static async open(exercise, folder) {
    return new Answer(exercise, `draft ${folder} ${exercise}`, await call("open", { exercise }));
  }

  /**
   * @param {string} exercise
   * @param {string} key
   * @param {Replies["open"]} opened
   */
  constructor(exercise, key, opened) {
    super();
    this.key = key;
    this.store = new Store({ exercise }, opened.document);
    this.file = opened.file;
    this.version = opened.version;
    this.onDisk = content(opened.document);
    if (opened.notice) notify(opened.notice);
    this.store.addEventListener("edit", () => this.#hold());
    this.store.addEventListener("settle", this.save);

    const draft = /** @type {{now: Snapshot, version: string} | null} */ (recall(key));
    if (draft && (draft.now.pending || content(draft.now) !== this.onDisk)) {
      this.version = draft.version;
      this.store.put(draft.now);
    }
  }

  get isSaved() {
    return !this.store.now.pending && content(this.store.now) === this.onDisk;
  }

  #hold() {
    this.isHeld = keep(this.key, this.isSaved ? null : { now: this.store.now, version: this.version });
    this.dispatchEvent(new Event("change"));
  }

  /** @type {() => Promise<void>} */
  save = serial(async () => {
    const { now, subject } = this.store;
    if (now.pending || this.isInConflict) return;
    try {
      if (!this.isSaved) {
        const saved = await call("save", { ...subject, text: now.text, drawing: now.drawing, version: this.version });
        [this.file, this.version, this.onDisk] = [saved.file, saved.version, content(now)];
        if (saved.notice && saved.notice !== this.#notice) notify(saved.notice);
        this.#notice = saved.notice ?? "";
      }
      this.problem = "";
    } catch (error) {
      this.problem = reason(error);
      this.isInConflict = isRefusal(error, CHANGED);
      if (isRefusal(error, UNREACHABLE)) setTimeout(this.save, RETRY_MS);
    }
    this.#hold();
  });

  /** Follows a change on disk, if there is no edit here that it could clash with. */
  async refresh() {
    if (!this.isSaved) return;
    const before = this.store.now;
    const opened = await call("open", this.store.subject);
    if (this.store.now !== before || opened.version === this.version) return;
    this.#adopt(opened);
    notify("The file has changed on disk, and is shown as it is now. Undo brings back what was here.");
  }

  /**
   * Ends a conflict. Whichever version loses is one undo away.
   * @param {"mine" | "theirs"} winner
   */
  async resolve(winner) {
    const opened = await call("open", this.store.subject);
    const mine = this.store.now;
    this.#adopt(opened);
    if (winner === "mine") this.store.put(mine);
  }

  /** @param {Replies["open"]} opened */
  #adopt({ document, file, version }) {
    [this.file, this.version, this.onDisk] = [file, version, content(document)];
    [this.problem, this.isInConflict] = ["", false];
    this.store.put({ ...document, pending: null });
  }
}
