// What must hold in every mode: for screen readers, on every screen, and in another browser.

import assert from "node:assert/strict";
import { test } from "node:test";

import { firefox } from "playwright-core";

import { contrastFaults, layoutFaults, seriousFaults } from "./checks.js";
import { SCREENS, Visit, browser, firstView, pageTest, scratch, server } from "./harness.js";
import { conllu, long, table } from "./sentences.js";

/** Calls `check` in each mode, and in each of Debug's tools. */
async function everywhere(visit, check) {
  const tabs = (name) => visit.page.getByRole("navigation", { name, exact: true });
  for (const mode of ["Watch", "By hand", "Why not", "Edit", "Compare", "Methods", "Inspect", "Train"]) {
    await visit.mode(mode);
    await check(mode);
    for (const tool of (await tabs("Tool").getByRole("button").allTextContents()).slice(1)) {
      await visit.click(tool, tabs("Tool"));
      await check(tool);
    }
  }
  await visit.click("Lessons");
  await visit.page.locator(".shelf").waitFor();
  await check("Lessons");
  await visit.click("Explore");
}

async function assertFitsEveryScreen(visit, state) {
  for (const screen of ["phone", "projector", "laptop"]) {
    await visit.page.setViewportSize(SCREENS[screen]);
    await visit.settle();
    assert.deepEqual(await visit.page.evaluate(layoutFaults), [], `${state}, ${screen}`);
  }
}

const isUnscrolled = () => document.documentElement.scrollHeight <= innerHeight;

pageTest("in every mode nothing spills or collides on any screen, and axe-core finds nothing serious in either theme", async (visit) => {
  const assertAccessible = async (name) => {
    await visit.page.emulateMedia({ colorScheme: "dark" });
    assert.deepEqual(await contrastFaults(visit), [], `${name}, in the dark`);
    await visit.page.emulateMedia({ colorScheme: "light" });
    assert.deepEqual(await seriousFaults(visit), [], name);
  };
  await visit.fill("Step", 150);
  await everywhere(visit, async (name) => {
    await assertFitsEveryScreen(visit, name);
    await assertAccessible(name);
  });
  assert.ok(await visit.page.evaluate(isUnscrolled));
  for (const dialog of ["Files", "Help"]) {
    await visit.click(dialog);
    await assertAccessible(dialog);
    await visit.press("Escape");
  }
});

pageTest("on a laptop the header is at most 88 px high, even in a wide font and with many sentences", async (visit) => {
  await visit.page.evaluate(() => (document.documentElement.style.fontFamily = '"DejaVu Sans", sans-serif'));
  const files = long(6);
  await visit.openFiles(scratch({ ...files, "long.conllu": files["long.conllu"].repeat(200) }).paths);
  await visit.chooseSentence(21);
  assert.ok((await visit.page.locator(".top").boundingBox()).height <= 88);
  assert.deepEqual(await visit.page.evaluate(layoutFaults), []);
});

pageTest("with 30 words too, nothing spills or collides on any screen", async (visit) => {
  await visit.openFiles(scratch(long(30)).paths);
  await visit.choose("System", "dep-linear");
  await visit.fill("Step", 150);
  await everywhere(visit, (name) => assertFitsEveryScreen(visit, name));
  assert.ok(await visit.page.evaluate(isUnscrolled));
});

pageTest("markup and any script stay words", async (visit) => {
  const words = ["<script>alert(1)</script>", "\\input{x}", "<img/src=x>", "猫が", "魚を食べた"];
  await visit.openFiles(scratch({ "in.conllu": conllu(words, (i) => i - 1), "table.txt": table(words) }).paths);
  await visit.click("Last step");
  assert.deepEqual(await visit.texts(".word .form"), words);
  assert.deepEqual(await visit.texts(".output .target"), words);
  assert.deepEqual(await visit.page.evaluate(layoutFaults), []);
  await everywhere(visit, async () => assert.equal(await visit.page.locator("main :is(script, img)").count(), 0));
});

pageTest("large type is larger, and is remembered with the theme", async (visit) => {
  const height = async () => (await visit.page.locator(".word").first().boundingBox()).height;
  const usual = await height();
  await visit.click("Large type");
  await visit.click("Dark");
  await visit.open(visit.url);
  assert.ok((await height()) > 1.25 * usual);
  assert.equal(await visit.page.evaluate(() => getComputedStyle(document.body).colorScheme), "dark");
  assert.deepEqual(await visit.page.evaluate(layoutFaults), []);
});

pageTest("the keyboard alone selects a hypothesis, and steps are announced", async (visit) => {
  await visit.press(...Array(16).fill("ArrowRight"));
  assert.match(await visit.text("[aria-live=polite]"), /^h\d+ /);
  const focused = () => visit.page.evaluate(() => document.activeElement.matches(".card .name:not([aria-current])"));
  for (let presses = 0; !(await focused()); presses++) {
    assert.ok(presses < 100, "Tab never reaches the stack");
    await visit.page.keyboard.press("Tab");
  }
  const name = await visit.text(".card .name:focus");
  await visit.press("Enter");
  assert.equal(await visit.text(".panel-hypothesis .note"), name);
});

// At 20 Mbit/s this takes 0.8 s, of the 1.5 s in which the first step must be possible. The benchmark
// measures that time itself.
test("the first view is at most 2.5 MB gzipped", { skip: !process.env.PLEACH_RELEASE && "not a release build" }, async () => {
  const bytes = await firstView(browser);
  assert.ok(bytes <= 2_500_000, `it needs ${bytes} bytes`);
});

const executablePath = process.env.PLEACH_FIREFOX;
test("Firefox decodes, steps and draws", { skip: !executablePath && "no Firefox", timeout: 300_000 }, async () => {
  const other = await firefox.launch({ channel: "moz-firefox", executablePath });
  try {
    const visit = await Visit.begin(other, server.url);
    await visit.click("Last step");
    assert.equal(await visit.text(".output .target"), "the man saw the tall woman");
    await everywhere(visit, async (name) => assert.deepEqual(await visit.page.evaluate(layoutFaults), [], name));
    assert.deepEqual(visit.errors, []);
  } finally {
    await other.close();
  }
});
