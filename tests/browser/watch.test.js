import assert from "node:assert/strict";

import { pageTest, pleach, server } from "./harness.js";

pageTest("it opens on the paper's sentence, decoded and wound back", async (visit) => {
  assert.equal((await visit.result()).text, "the man saw the tall woman");
  assert.equal(await visit.step(), 0);
  assert.equal(await visit.text(".panel-tree .word"), "MAN THE WOMAN TALL THE SAW");
  assert.equal(await visit.page.locator(".panel-graph .node").count(), 10);
  assert.deepEqual(server.requests.filter((path) => !path.startsWith("/some/sub-path/")), []);
});

pageTest("the keyboard walks through section 4.1.2, box by box", async (visit) => {
  await visit.choose("Example", "Walk-through of section 4.1.2");
  await visit.page.locator("h1").click();
  for (const [box, open] of [
    ["{3, 4} 1 {((det, 3, 5), 1)} tall lady", ["THE"]],
    ["{3, 4, 5} 2 {((obj, 6, 3), 1)} tall lady the", ["MAN", "MAN THE", "THE", "SAW"]],
    ["{2, 3, 4, 5} 2 {((det, 1, 2), 1), ((obj, 6, 3), 2)} tall lady the the", ["MAN"]],
    ["{1, 2, 3, 4, 5} 3 {((subj, 6, 1), 1), ((obj, 6, 3), 3)} tall lady the the guy", ["SAW"]],
    ["{1, 2, 3, 4, 5, 6} 5 {} tall lady the the guy saw", []],
  ]) {
    await visit.press("ArrowRight");
    assert.equal(await visit.text(".paper-box > div"), box);
    assert.deepEqual(await visit.texts(".panel-next .chip.open"), open);
    assert.deepEqual((await visit.texts(".panel-graph .node.open .form")).sort(), [...open].sort());
  }
  assert.deepEqual((await visit.texts(".arc.completed .figure")).sort(), ["+1", "−1", "−1", "−3"]);

  await visit.press("ArrowLeft", "ArrowLeft", "ArrowLeft");
  assert.equal(await visit.step(), 2);
  assert.deepEqual(await visit.texts(".node:has(.stop) .form"), ["SAW"]);
  assert.equal(await visit.page.locator(".picture .walk").count(), 3);
  await visit.press("ArrowLeft");
  assert.match(await visit.text(".panel-next"), /SAW\s*the subtree of WOMAN must be finished first/);
});

pageTest("the timeline steps by each unit, scrubs, plays and pauses, with no server", async (visit) => {
  await visit.page.context().setOffline(true);
  await visit.choose("Step by", "hypothesis");
  await visit.click("Step forward");
  await visit.click("Step forward");
  assert.match(await visit.text(".narration"), /^h\d+ is expanded: the subtree of \w+ is unfinished/);
  const second = await visit.step();
  await visit.press("PageDown");
  assert.match(await visit.text(".narration"), /^Nothing more can reach the stack/);
  await visit.press("PageUp", "Shift+ArrowRight");
  assert.equal(await visit.step(), second);

  await visit.fill("Step", 100);
  assert.equal(await visit.step(), 100);
  await visit.choose("Step by", "event");
  await visit.choose("Speed", "fast");
  await visit.click("Play");
  await visit.page.waitForFunction(() => Number(document.querySelector(".story").dataset.step) >= 102);
  await visit.click("Pause");
  const paused = await visit.step();
  await visit.page.waitForTimeout(700);
  assert.equal(await visit.step(), paused);

  await visit.press("End");
  assert.equal(await visit.text(".output .target"), "the man saw the tall woman");
  assert.ok(await visit.page.locator(".panel-stacks .token.best").first().isVisible());
  await visit.choose("Stack to list", "2 words, 1 dependency");
  await visit.click("Enlarge", visit.panel("Stack"));
  const fates = new Set((await visit.texts(".row .fate")).map((fate) => fate.split(" ")[0]));
  assert.deepEqual([...fates].sort(), ["", "into", "pruned"]);
}, { serviceWorkers: "block" });

pageTest("pointing highlights every view, and a click selects a hypothesis", async (visit) => {
  await visit.fill("Step", 14);
  await visit.page.locator(".panel-stacks .token", { hasText: /^3$/ }).click();
  await visit.settle();
  assert.equal(await visit.text(".panel-hypothesis .note"), "h3");
  assert.equal(await visit.step(), 14);
  assert.equal(await visit.text(".word.lit"), "MAN THE");
  assert.equal(await visit.text(".node.lit .form"), "MAN THE");
  assert.equal(await visit.text(".arc.lit .label"), "det");

  await visit.page.locator(".panel-graph .node", { hasText: /^WOMAN TALL$/ }).hover();
  assert.equal(await visit.text(".word.lit"), "WOMAN TALL");
  assert.equal(await visit.text(".panel-next .lit .chip"), "WOMAN TALL");
  await visit.page.locator(".panel-next .chip.blocked", { hasText: /^THE SAW$/ }).hover();
  assert.equal(await visit.text(".word.culprit"), "THE SAW");
});

pageTest("the step, undo and the focus outlast a change of mode", async (visit) => {
  await visit.choose("System", "phrase");
  await visit.fill("Step", 9);
  await visit.page.getByRole("button", { name: "Debug" }).press("Enter");
  await visit.page.locator(".top .tab:focus", { hasText: "Debug" }).waitFor();
  await visit.settle();
  assert.deepEqual([await visit.step(), (await visit.result()).text], [9, "the tall woman saw the man"]);
  await visit.press("Control+z");
  assert.equal((await visit.result()).text, "the man saw the tall woman");
});

pageTest("the system, the search and the stack size decode again", async (visit) => {
  await visit.choose("Example", "Czech: the object first");
  assert.equal((await visit.result()).text, "our cat chases the old dog");
  await visit.choose("Search", "cube pruning");
  await visit.fill("Stack size", 50);
  await visit.choose("System", "phrase");
  await visit.click("Last step");
  const flags = ["--system", "phrase", "--search", "cube", "--stack", "50", "--format", "json"];
  const { text, score } = JSON.parse(pleach(["decode", "--example", "czech", ...flags]));
  assert.deepEqual(await visit.result(), { text, score });
  assert.equal(text, "the old dog chases our cat");

  await visit.choose("System", "phrase-msd");
  assert.match(await visit.text("[role=alert]"), /reordering/);
  await visit.choose("Example", "German: a crossing arc");
  assert.deepEqual(await visit.texts("[role=alert], .arc.lifted .label"), ["acl"]);

  await visit.choose("Example", "Arabic: the verb first");
  const left = async (word) => (await visit.page.locator(".word").nth(word).boundingBox()).x;
  assert.ok((await left(0)) > (await left(4)));
});

/** Runs in the page: the hypotheses in sight in the list, once it has been drawn. A gap is "". */
async function rowsInSight() {
  for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
  const list = document.querySelector(".panel-listing .rows");
  const { top, bottom } = list.getBoundingClientRect();
  const isInSight = ({ top: start, bottom: end }) => Math.min(end, bottom) - Math.max(start, top) > 1;
  const items = [...list.children].filter((item) => isInSight(item.getBoundingClientRect()));
  return items.map((item) => item.querySelector(".token")?.textContent ?? "");
}

pageTest("a stack's list has no gaps in sight, however it is stepped, scrolled or tabbed through", async (visit) => {
  const { page } = visit;
  await visit.choose("System", "phrase");
  await visit.fill("Stack size", 100);
  const last = Number(await page.getByLabel("Step", { exact: true }).getAttribute("max"));
  for (let jump = 1; jump <= 20; jump++) {
    await visit.fill("Step", Math.floor(((jump * 0.618) % 1) * last));
    const rows = await page.evaluate(rowsInSight);
    assert.ok(!rows.includes("") && rows.includes(await visit.text(".panel-hypothesis .note")), rows.join());
  }
  await visit.press("End");
  await visit.choose("Stack to list", "3 words");
  await visit.click("Enlarge", visit.panel("Stack"));
  const all = await page.evaluate(rowsInSight);
  assert.equal(all.length, 20);
  await visit.click("Shrink");

  const scrolled = new Set();
  for (let top = 0; top < 500; top += 35) {
    await page.locator(".panel-listing .rows").evaluate((list, top) => list.scrollTo(0, top), top);
    (await page.evaluate(rowsInSight)).forEach((row) => scrolled.add(row));
  }
  assert.deepEqual([...scrolled], all);
  await page.locator(".panel-listing .row").last().focus();
  for (const name of all.toReversed()) {
    await page.evaluate(rowsInSight);
    assert.equal(await visit.text(".row:focus .token"), name);
    await page.keyboard.press("Shift+Tab");
  }
});
