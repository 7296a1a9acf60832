// The automaton editor: what is selected, and the commands that mouse, keys and toolbar share.

import { canvas, fit, paint, reveal } from "./canvas.js";
import { button, notify, part, reporting } from "./dom.js";
import * as edits from "./edits.js";
import * as field from "./field.js";
import { routes } from "./geometry.js";
import { call } from "./server.js";
import { BLANK, Store } from "./store.js";

/** @import {Drawing, Exercise, Item, Parts, Point} from "./types.js" */

class Editor {
  store = new Store({ alphabet: "" }, BLANK);
  /** @type {Exercise | null} */
  exercise = null;
  /** @type {Item | null} */
  selected = null;
  /** @type {number | null} The state from which a move is being drawn, while its target is chosen. */
  source = null;
  /** @type {Drawing | null} Shown in place of the store's drawing until a drag or a label is finished. */
  preview = null;
  /** @type {[Point, Point] | null} */
  band = null;
  /** @type {[string, Parts][]} */
  marked = [];
  /** @type {Parts | null} */
  running = null;

  get drawing() {
    return this.store.now.drawing;
  }

  /** The selected state's place in the drawing, if a state is selected. */
  get state() {
    return this.selected?.kind === "state" ? this.selected.at : null;
  }

  get #isPushdown() {
    const isMove = (/** @type {{label: string}} */ { label }) => /,.+\/./.test(label);
    return this.exercise?.kind === "pda" || this.drawing.arrows.some(isMove);
  }

  /**
   * @param {Store} store
   * @param {Exercise | null} exercise
   */
  show(store, exercise) {
    field.close(true);
    Object.assign(this, { store, exercise, selected: null, source: null, marked: [], running: null });
    this.render();
    fit();
  }

  render() {
    const drawing = this.preview ?? this.drawing;
    const { past, future, now } = this.store;
    if (this.selected && !drawing[`${this.selected.kind}s`][this.selected.at]) this.selected = null;
    if (this.source !== null && !drawing.states[this.source]) this.source = null;
    const lit = [...this.marked];
    if (this.running) lit.push(["run", this.running]);
    if (this.source !== null) lit.push(["source", { states: [drawing.states[this.source].name], arrows: [] }]);
    paint({ drawing, selected: this.selected, lit, band: this.band });

    const [state, isLocked] = [this.state === null ? null : drawing.states[this.state], now.undrawn !== null];
    const enabled = { add: true, connect: state, start: state, accept: state, tidy: drawing.states.length };
    for (const [id, isOn] of Object.entries({ ...enabled, rename: this.selected, delete: this.selected })) {
      button(id).disabled = isLocked || !isOn;
    }
    button("undo").disabled = !past.length;
    button("redo").disabled = !future.length;
    button("start").ariaPressed = String(state?.start ?? false);
    button("accept").ariaPressed = String(state?.accepting ?? false);
    button("connect").ariaPressed = String(this.source !== null);
    canvas.classList.toggle("locked", isLocked);
    const veil = now.undrawn ?? (drawing.states.length ? "" : "Double-click, or press N, to add the first state.");
    part("veil").textContent = veil;
    const guide = isLocked ? "" : this.#guide(drawing);
    // It is read aloud whenever it is set.
    if (part("guide").textContent !== guide) part("guide").textContent = guide;
  }

  /** @param {Drawing} drawing */
  #guide({ states, arrows }) {
    if (this.source !== null) {
      const target = states[this.state ?? this.source].name;
      return `Arrow from ${states[this.source].name} to ${target}: click a state, or choose with Tab and press Enter.`;
    }
    if (!this.selected) return "Double-click for a state. Drag from a state’s rim for an arrow. Tab selects.";
    if (this.selected.kind === "arrow") {
      const { from, to, label } = arrows[this.selected.at];
      const more = this.#isPushdown ? " Write read, pop / push; Shift-Enter adds a move." : " Enter edits the label.";
      return `Arrow from ${states[from].name} to ${states[to].name} on ${label.replaceAll("\n", " or ")}.${more}`;
    }
    const { name, start, accepting } = states[this.selected.at];
    const roles = `${start ? ", start" : ""}${accepting ? ", accepting" : ""}`;
    return `State ${name}${roles}. Drag from its rim, or press M, for an arrow; L makes a loop.`;
  }

  /** @param {Item | null} item */
  select(item) {
    this.selected = item;
    this.render();
  }

  /**
   * Returns whether a state was added.
   * @param {Point} [place]
   */
  add(place) {
    if (!this.store.canDraw) return false;
    if (this.drawing.states.length >= edits.MOST_STATES) {
      notify(`A drawing holds up to ${edits.MOST_STATES} states. A larger automaton can be typed.`);
      return false;
    }
    this.store.draw(edits.addState(this.drawing, place ?? edits.freePlace(this.drawing)));
    this.select({ kind: "state", at: this.drawing.states.length - 1 });
    if (!place) reveal();
    return true;
  }

  /** Starts to choose the target of a move from the selected state, or gives that up. */
  aim() {
    this.source = this.source === null ? this.state : null;
    this.render();
  }

  /**
   * Asks for the label of a new move. Where there is an arrow already, the move joins it.
   * @param {number} from
   * @param {number} to
   */
  connect(from, to) {
    this.source = null;
    const own = this.drawing.arrows[edits.arrowBetween(this.drawing, from, to)]?.label;
    const used = this.drawing.arrows.filter((arrow) => arrow.from === from).flatMap(({ label }) => label.split(", "));
    const symbols = this.exercise?.labels ?? ["a", "b"];
    const symbol = symbols.find((each) => !used.includes(each)) ?? "";
    if (this.#isPushdown) this.#label(from, to, own ? `${own}\n` : "", `${symbol}, Z / Z`);
    else this.#label(from, to, own ? `${own}, ` : "", symbol);
  }

  /**
   * @param {number} from
   * @param {number} to
   * @param {string} kept
   * @param {string} offered
   */
  #label(from, to, kept, offered) {
    if (!this.store.canDraw) return;
    const [wasOnState, preview] = [this.state !== null, edits.setArrow(this.drawing, from, to, kept + offered)];
    const at = edits.arrowBetween(preview, from, to);
    this.preview = preview;
    this.select({ kind: "arrow", at });
    const [place, hasLines] = [routes(preview)[at].label, this.#isPushdown];
    field.ask({ place, title: "Label", kept, offered, hasLines }, (typed) => {
      this.preview = null;
      const isPossible = typed !== null && Math.max(from, to) < this.drawing.states.length;
      if (isPossible) this.store.draw(edits.setArrow(this.drawing, from, to, this.#spelled(typed)));
      // The source is selected again, ready for its next move.
      this.select(wasOnState ? { kind: "state", at: from } : { kind: "arrow", at });
    });
  }

  /**
   * A typed label, evenly spaced. An empty one, or `eps`, is the empty word.
   * @param {string} typed
   */
  #spelled(typed) {
    const { epsilon, alphabet } = this.exercise ?? { epsilon: "ε", alphabet: [""] };
    const sign = (/** @type {string} */ word) => (alphabet.includes(word) ? word : epsilon);
    const even = (/** @type {string} */ line) => {
      if (/["'\\]/.test(line) || alphabet.some((symbol) => symbol.includes(","))) return line.trim();
      const pieces = line.split(",").map((piece) => piece.trim().replace(/\b(eps|epsilon|lambda)\b/g, sign));
      return pieces.filter(Boolean).join(", ");
    };
    return typed.split("\n").map(even).filter(Boolean).join("\n") || epsilon;
  }

  /** Asks for the selected state's name, or the selected arrow's label. */
  rename() {
    if (!this.selected || !this.store.canDraw) return;
    const { kind, at } = this.selected;
    if (kind === "arrow") {
      const { from, to, label } = this.drawing.arrows[at];
      this.#label(from, to, "", label);
      return;
    }
    const state = this.drawing.states[at];
    field.ask({ place: state, title: "Name", kept: "", offered: state.name, hasLines: false }, (typed) => {
      const name = typed?.trim().replace(/\s+/g, " ");
      if (!name || name === state.name) return;
      if (this.drawing.states.some((other) => other.name === name)) notify(`Another state is called \`${name}\`.`);
      else this.store.draw(edits.changeState(this.drawing, at, { name }));
    });
  }

  /** @param {"start" | "accepting"} role */
  toggle(role) {
    const { drawing, state } = this;
    if (state === null) return;
    if (role === "start") this.store.draw(edits.toggleStart(drawing, state));
    else this.store.draw(edits.changeState(drawing, state, { accepting: !drawing.states[state].accepting }));
  }

  remove() {
    const item = this.selected;
    if (!item || !this.store.canDraw) return;
    this.selected = this.source = null;
    this.store.draw(edits.remove(this.drawing, item));
  }

  tidy = reporting(async () => {
    const { store, drawing } = this;
    const tidied = await call("tidy", { drawing });
    if (JSON.stringify(store.now.drawing) !== JSON.stringify(drawing)) return;
    store.arrange(tidied);
    fit();
  });
}

export const editor = new Editor();
