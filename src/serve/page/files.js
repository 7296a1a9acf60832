// Opening a file from the student's computer, and downloading the answer in another format.

import { fit } from "./canvas.js";
import { button, find, html, notify, part, reporting } from "./dom.js";
import { editor } from "./editor.js";
import { call } from "./server.js";

/** A byte takes up to four in a request, which the server caps at two million. */
const MOST_BYTES = 490_000;
const EXTENSIONS = { jff: "jff", svg: "svg", tikz: "tex", text: "txt" };

/** @param {File} file */
async function open(file) {
  const { store } = editor;
  if (file.size > MOST_BYTES) throw new Error(`\`${file.name}\` is too large for the page.`);
  // As bytes, so that the encoding is worked out as it is for `check`.
  const bytes = [...new Uint8Array(await file.arrayBuffer())];
  const { document, guesses } = await call("import", { ...store.subject, bytes });
  store.put({ ...document, pending: null });
  fit();
  notify([`Opened \`${file.name}\`.`, ...guesses, "Undo brings back what was here."].join(" "));
}

/**
 * @param {string} format
 * @param {string} extension
 */
async function download(format, extension) {
  const { store, exercise } = editor;
  const { content } = await call("export", {
    ...store.subject,
    text: store.now.text,
    drawing: store.now.drawing,
    format,
  });
  const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  html("a", { href, download: `${exercise?.id.replaceAll("/", "-") ?? "scratch"}.${extension}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export function listen() {
  const chooser = find("chooser", HTMLInputElement);
  button("open").addEventListener("click", () => chooser.click());
  chooser.addEventListener("change", () => {
    const file = chooser.files?.[0];
    if (file) reporting(() => open(file))();
    chooser.value = "";
  });
  part("stage").addEventListener("dragover", (event) => event.preventDefault());
  part("stage").addEventListener("drop", (event) => {
    event.preventDefault();
    const file = event.dataTransfer?.files[0];
    if (file) reporting(() => open(file))();
  });
  for (const [format, extension] of Object.entries(EXTENSIONS)) {
    button(`as-${format}`).addEventListener(
      "click",
      reporting(() => download(format, extension)),
    );
  }
}
