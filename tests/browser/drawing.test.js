// Drawing an automaton, by each kind of input.

import assert from "node:assert/strict";
import { RIGHT, scenario } from "./support.js";

const places = (page) =>
  page.$eval("#sheet", (sheet) =>
    [...sheet.querySelectorAll(".body")].map((own) => [own.cx.baseVal.value, own.cy.baseVal.value]),
  );

scenario("a DFA is drawn wrong with the mouse, mended, and is still right after a reload", async (student, page) => {
  const arrow = async (from, to, label) => {
    const { x, y, r } = await student.circle(from);
    await student.drag({ x, y: y + r + 6 }, await student.circle(to));
    await page.keyboard.type(`${label}\n`);
  };
  await student.visit("");
  await page.click("text=Ends in a");
  await page.dblclick("#canvas", { position: { x: 180, y: 240 } });
  await page.dblclick("#canvas", { position: { x: 420, y: 240 } });
  await page.click("#accept");
  await arrow("q0", "q1", "a");
  await arrow("q0", "q0", "b");
  await arrow("q1", "q0", "a,b");
  await student.isTold("incorrect");
  await student.sees('.lit-hint[data-name="q1"]');

  await page.click('#feedback [data-word="aa"]');
  await student.sees('.lit-run[data-name="q0"]');
  await student.sees("#outcome", "Rejected");
  await page.click("#forward");
  await student.sees('.lit-run[data-name="q0 q1"]');
  await page.click("#forward");
  await student.sees('.lit-run[data-name="q1 q0"]');

  await page.dblclick('[data-name="q1 q0"] text');
  await page.keyboard.type("b\n");
  await arrow("q1", "q1", "a");
  await student.isTold("correct");
  await student.sees("#outcome", "Accepted");

  const [before, from] = [await places(page), await student.circle("q1")];
  await student.drag(from, { x: from.x + 40, y: from.y + 100 });
  const moved = await places(page);
  assert.deepEqual(moved, [before[0], [before[1][0] + 40, before[1][1] + 100]]);
  await student.isSaved();
  await page.reload();
  await student.isTold("correct");
  assert.deepEqual(await places(page), moved);
  assert.equal(student.verdict("q", "answers/q.txt"), "correct");
  await page.click("#to-list");
  await student.sees("#tally", "1 of 2 right");
});

scenario("the same is done by keyboard alone", async (student, page) => {
  await student.visit("");
  await student.tabTo(".cards a");
  await student.press("Enter");
  await page.locator("#workspace").waitFor();
  await student.tabTo("#canvas");
  await student.press("n", "n", "a", "m", "Tab", "Enter", "a", ",", "b", "Enter");
  await student.press("Shift+Tab", "l", "b", "Enter", "m", "Tab", "Enter", "a", "Enter");
  await student.isTold("incorrect");

  await student.tabTo('#feedback [data-word="aa"]');
  await student.press("Enter");
  await student.sees("#forward:focus");
  await student.press("Enter", "ArrowRight");
  await student.sees('.lit-run[data-name="q1 q0"]');

  await student.tabTo("#canvas");
  await student.press("Tab", "Tab", "l", "a", "Enter", "Shift+ArrowDown", "Tab");
  await student.sees("#guide", "Arrow from q1 to q0 on a, b");
  await student.press("Enter", "b", "Enter");
  await student.isTold("correct");
  await student.isSaved();
  const drawn = await places(page);
  assert.equal(drawn[1][1], drawn[0][1] + 50);
  await page.reload();
  await student.isTold("correct");
  assert.deepEqual(await places(page), drawn);
  assert.equal(student.verdict("q"), "correct");
});

scenario(
  "a finger draws with taps and the toolbar",
  async (student, page) => {
    await student.visit("#exercise/q");
    for (const id of ["add", "add", "accept", "connect"]) await page.tap(`#${id}`);
    const { x, y } = await student.circle("q0");
    await page.touchscreen.tap(x, y);
    await page.keyboard.type("b\n");
    await student.isSaved();
    assert.match(await student.text(), /accept: q1\nq1 b -> q0\n/);
  },
  { hasTouch: true, viewport: { width: 820, height: 1180 } },
);

scenario("text and drawing follow each other, with one history", async (student, page) => {
  await student.visit("#exercise/q");
  await page.fill("#text", RIGHT);
  await student.isTold("correct");
  const laidOut = await places(page);
  await student.tabTo("#canvas");
  await student.press("Tab", "Enter");
  await page.keyboard.type("q\n");
  await student.sees("#notice", "Another state is called q");
  await student.press("Enter");
  await page.keyboard.type("<img src=x>\n");
  await student.sees("#copy", 'start: "<img src=x>"');
  await student.press("Tab", "Delete");
  await student.isTold("incorrect");
  assert.equal(await page.locator("main img").count(), 0);
  await student.press("Control+z", "Control+z");
  await student.isTold("correct");
  assert.equal(await student.text(), RIGHT);
  await student.press("Control+Shift+z");
  await student.sees("#sheet text", "<img src=x>");
  await student.press("Control+z", "Tab", "ArrowUp");
  assert.notDeepEqual(await places(page), laidOut);
  await student.press("t");
  await student.sees(`[data-name="p"] .body[cy="${laidOut[0][1]}"]`);
  assert.deepEqual(await places(page), laidOut);

  await page.fill("#text", `${RIGHT}q a ->\n`);
  await student.isTold("invalid");
  await student.sees("#copy .under-error", "q a ->");
  assert.ok(await page.isDisabled("#add"));
});
