// Starts the page, and shows the view that the address names.

import { button, notify, part, reporting } from "./dom.js";
import * as exercises from "./exercises.js";
import * as scratch from "./scratch.js";
import { call } from "./server.js";
import * as workspace from "./workspace.js";

/** @import {Course} from "./types.js" */

let visit = new AbortController();

/** @param {Course} course */
async function route(course) {
  visit.abort();
  visit = new AbortController();
  notify("");
  for (const id of ["list", "workspace", "trouble", "previous", "next"]) part(id).hidden = true;
  part("saved").textContent = "";
  scratch.closeWorking();
  const isScratch = location.hash === "#scratch";
  const exercise = course.exercises.find((each) => exercises.address(each) === location.hash);
  part("to-scratch").ariaCurrent = isScratch ? "page" : null;
  part("to-list").ariaCurrent = isScratch ? null : "page";
  document.title = `${isScratch ? "Scratch" : (exercise?.title ?? course.name)} · Nerode`;
  window.scrollTo(0, 0);
  if (isScratch) scratch.show();
  else if (exercise) await exercises.showExercise(course, exercise, visit.signal);
  else await exercises.showList(course);
}

async function start() {
  button("dismiss").addEventListener("click", () => notify(""));
  const course = await call("course");
  course.exercises.sort(exercises.inOrder);
  part("course").textContent = course.name;
  workspace.listen();
  scratch.listen(course);
  window.addEventListener(
    "hashchange",
    reporting(() => route(course)),
  );
  window.addEventListener("beforeunload", (event) => {
    if (exercises.hasUnsaved()) event.preventDefault();
  });
  await route(course);
}

reporting(start)();
