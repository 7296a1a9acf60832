// A course in a fresh folder, `nerode serve` in it, and Chromium on its page.

import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { after, before, test } from "node:test";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";

const TARGET = process.env.CARGO_TARGET_DIR ?? fileURLToPath(new URL("../../target", import.meta.url));
const NERODE = path.resolve(TARGET, "debug/nerode");
const COURSE = {
  "grader.toml": 'format = 1\nname = "Tests"\n',
  "exercises/q.toml": `title = "Ends in a"
prompt = "Give a DFA for the words that end in <b>a</b>."
alphabet = ["a", "b"]
answer = "dfa"
examples = { accept = ["ba"], reject = [""] }
reference.regex = "(a|b)*a"
`,
  "exercises/r.toml": 'alphabet = ["a", "b"]\nanswer = "regex"\nreference.regex = "a*b"\n',
};

export const RIGHT = "start: p\naccept: q\np a -> q\np b -> p\nq a -> q\nq b -> p\n";

let browser;
before(async () => {
  browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium" });
});
after(() => browser.close());

class Student {
  folder = fs.mkdtempSync(path.join(os.tmpdir(), "nerode-"));
  port = "0";

  constructor(page) {
    this.page = page;
    for (const [name, content] of Object.entries(COURSE)) this.write(name, content);
  }

  async serve() {
    this.server = spawn(NERODE, ["serve", "--port", this.port], {
      cwd: this.folder,
      stdio: ["ignore", "pipe", "inherit"],
    });
    const [printed] = await once(this.server.stdout, "data");
    [this.url, this.port] = /http:\S+:(\d+)\//.exec(printed);
  }

  async stop() {
    if (this.server.kill()) await once(this.server, "exit");
  }

  async visit(hash) {
    await this.page.goto(this.url + hash);
    await this.page.locator(hash ? "#workspace" : "#list").waitFor();
  }

  write(name, content) {
    fs.mkdirSync(path.dirname(path.join(this.folder, name)), { recursive: true });
    fs.writeFileSync(path.join(this.folder, name), content);
  }

  read(name) {
    return fs.readFileSync(path.join(this.folder, name), "utf8");
  }

  /** What `nerode check` says. */
  verdict(...operands) {
    const { stdout } = spawnSync(NERODE, ["check", ...operands, "--json"], { cwd: this.folder, encoding: "utf8" });
    return JSON.parse(stdout).results[0].verdict;
  }

  /** Waits until the selector matches something that has the text. */
  sees(selector, hasText) {
    return this.page.locator(selector, { hasText }).first().waitFor({ state: "attached" });
  }

  /** Waits for a verdict on the answer as it now is. */
  isTold(verdict) {
    return this.sees(`#feedback[aria-busy=false] .verdict .${verdict}`);
  }

  isSaved() {
    return this.sees("#saved", "Saved in");
  }

  text() {
    return this.page.inputValue("#text");
  }

  /** A state's centre and radius on the screen. */
  circle(name) {
    return this.page.locator("#sheet").evaluate((sheet, own) => {
      const { x, y, width } = sheet.querySelector(`[data-name="${own}"] .body`).getBoundingClientRect();
      return { x: x + width / 2, y: y + width / 2, r: width / 2 };
    }, name);
  }

  async drag(from, to) {
    await this.page.mouse.move(from.x, from.y);
    await this.page.mouse.down();
    await this.page.mouse.move(to.x, to.y, { steps: 3 });
    await this.page.mouse.up();
  }

  async press(...keys) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  /** Presses Tab until the focus is on the selector. */
  async tabTo(selector) {
    for (let presses = 0; presses < 80; presses += 1) {
      if (await this.page.locator(`${selector}:focus`).count()) return;
      await this.press("Tab");
    }
    assert.fail(`Tab never reaches ${selector}`);
  }
}

/** A test that also fails if the page throws, breaks its own policy or asks another server for anything. */
export function scenario(name, body, options = {}) {
  test(name, { timeout: 180_000 }, async () => {
    const context = await browser.newContext({ viewport: { width: 1366, height: 768 }, ...options });
    context.setDefaultTimeout(60_000);
    const student = new Student(await context.newPage());
    const faults = [];
    student.page.on("pageerror", (error) => faults.push(error.message));
    student.page.on("console", (line) => line.text().includes("Content Security Policy") && faults.push(line.text()));
    student.page.on("request", (request) => request.url().startsWith(student.url) || faults.push(request.url()));
    student.page.on("dialog", (dialog) => dialog.accept());
    try {
      await student.serve();
      await body(student, student.page);
      assert.deepEqual(faults, []);
    } finally {
      await context.close();
      await student.stop();
      fs.rmSync(student.folder, { recursive: true });
    }
  });
}
