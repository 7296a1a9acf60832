// The text view. A plain text area lies over a copy of its text, which carries the line numbers
// and the underlines, so typing, selecting and screen readers all work as usual.

import { find, html, part } from "./dom.js";

/** @import {Mark} from "./types.js" */

export const area = find("text", HTMLTextAreaElement);

/**
 * @param {string} text
 * @param {Mark[]} marks The narrowest that covers a character colours it.
 */
export function show(text, marks) {
  if (area.value !== text) area.value = text;
  let offset = 0;
  const rows = text.split("\n").map((line) => {
    const [first, last] = [offset, offset + line.length];
    offset = last + 1;
    // A mark on nothing, such as a missing parenthesis, takes the character before it.
    const own = marks
      .filter(({ start, end }) => start <= last && (end > first || start >= first))
      .map(({ kind, start, end }) => ({ kind, start: start === end ? start - 1 : start, end }))
      .sort((a, b) => a.end - a.start - (b.end - b.start));
    const inside = own.flatMap(({ start, end }) => [start, end]).filter((cut) => cut > first && cut < last);
    const cuts = [...new Set([first, ...inside, last])].sort((a, b) => a - b);
    const pieces = cuts.slice(1).map((end, at) => {
      const [piece, mark] = [text.slice(cuts[at], end), own.find((each) => each.start < end && each.end > cuts[at])];
      return mark ? html("span", { class: `under-${mark.kind}` }, piece) : piece;
    });
    return html("div", own.length ? { class: `row-${own[0].kind}` } : {}, ...pieces);
  });
  const copy = document.createDocumentFragment();
  for (const row of rows) copy.append(row);
  part("copy").replaceChildren(copy);
}

/** @param {(text: string) => void} onInput */
export function listen(onInput) {
  area.addEventListener("input", () => onInput(area.value));
  for (const key of part("signs").querySelectorAll("button")) {
    key.addEventListener("click", () => {
      area.focus();
      area.setRangeText(key.textContent ?? "", area.selectionStart, area.selectionEnd, "end");
      onInput(area.value);
    });
  }
}
