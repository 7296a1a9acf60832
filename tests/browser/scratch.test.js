// The list of exercises and the scratch tab.

import assert from "node:assert/strict";
import { scenario } from "./support.js";

scenario("the list has each prompt as text, with examples and status", async (student) => {
  student.write("r.txt", "ab");
  await student.visit("");
  await student.sees(".cards li:has(.missing) .prompt", "end in <b>a</b>.");
  await student.sees(".cards li:has(.missing) dd", "ba");
  await student.sees(".cards li:has(.incorrect)", "a regular expression");
});

scenario("a regex is converted step by step, and work goes on from the result", async (student, page) => {
  await student.visit("#scratch");
  await page.fill("#text", "(a|b)*abb");
  await student.sees("#feedback", "has 4 states");
  await page.selectOption("#how", "method subset");
  await page.click("#conversion button");
  await student.sees("#notice", "starts from an automaton");

  await page.selectOption("#how", "target min-dfa");
  await page.click("#conversion button");
  await student.sees("#shown h3", "1. ");
  const count = await page.locator("#steps option").count();
  assert.ok(count > 3);
  for (let step = 2; step < count; step += 1) await student.press("Enter");
  await student.sees("#shown article:last-child:has(svg) h3", "Result: a DFA");
  await page.click("#adopt");
  await student.sees("#feedback", "This is a DFA");
  await page.reload();
  await student.sees('.state[data-name="q3"] .ring');
  await page.fill("#word", "babb");
  await student.press("Enter");
  await student.sees("#outcome", "Accepted");
});
