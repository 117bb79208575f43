import assert from "node:assert/strict";

import { pageTest, pleach, server } from "./harness.js";

pageTest("it opens on the paper's sentence, decoded and wound back", async (visit) => {
  assert.equal((await visit.result()).text, "the man saw the tall woman");
  assert.equal(await visit.step(), 0);
  assert.equal(await visit.text(".word .form"), "MAN THE WOMAN TALL THE SAW");
  assert.equal(await visit.panel("And-or graph").locator(".option").count(), 10);
  assert.equal(await visit.page.locator(".layers .node").count(), 10);
  for (const name of ["Dependency tree", "Next phrases", "Stacks"]) assert.ok(await visit.panel(name).isVisible());
  assert.deepEqual(server.requests.filter((path) => !path.startsWith("/some/sub-path/")), []);
});

pageTest("the keyboard walks through section 4.1.2, box by box", async (visit) => {
  await visit.choose("Example", "Walk-through of section 4.1.2");
  await visit.page.locator("h1").click();
  for (const [text, waiting, open] of [
    ["tall lady", ["((det, 3, 5), 1)"], ["THE"]],
    ["tall lady the", ["((obj, 6, 3), 1)"], ["MAN", "MAN THE", "THE", "SAW"]],
    ["tall lady the the", ["((det, 1, 2), 1)", "((obj, 6, 3), 2)"], ["MAN"]],
    ["tall lady the the guy", ["((subj, 6, 1), 1)", "((obj, 6, 3), 3)"], ["SAW"]],
    ["tall lady the the guy saw", [], []],
  ]) {
    await visit.press("ArrowRight");
    assert.equal(await visit.text(".output .target"), text);
    assert.deepEqual(await visit.texts(".panel-next .chip.open"), open);
    assert.deepEqual((await visit.texts(".layers .node.open .form")).sort(), [...open].sort());
    assert.equal(await visit.page.locator(".option.open").count(), open.length);
    await visit.click("Details");
    const tips = await visit.page.locator(".paper-box li .explained").evaluateAll((all) => all.map(({ dataset }) => dataset.tip));
    assert.deepEqual(tips.map((tip) => tip.match(/\(\(.*\)/)[0]), waiting);
    await visit.press("Escape");
  }
  assert.deepEqual((await visit.texts(".arc.completed .figure")).sort(), ["+1", "−1", "−1", "−3"]);

  await visit.press("ArrowLeft", "ArrowLeft", "ArrowLeft");
  assert.equal(await visit.step(), 2);
  assert.deepEqual(await visit.texts(".node:has(.stop) .form"), ["SAW"]);
  assert.equal(await visit.page.locator(".picture .walk").count(), 3);
  await visit.press("ArrowLeft");
  await visit.page.getByRole("button", { name: /^Would split a subtree/ }).click();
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
  assert.ok(await visit.page.locator(".card.best.shown").isVisible());
  await visit.page.locator(".stack h3 button").first().click();
  await visit.choose("Stack to list", "2 words, 1 dependency");
  const fates = new Set(await visit.texts(".row .fate"));
  assert.deepEqual([...new Set([...fates].map((fate) => fate.split(" ")[0]))].sort(), ["", "pruned", "recombined"]);
}, { serviceWorkers: "block" });

pageTest("pointing highlights every view, and a click selects a hypothesis", async (visit) => {
  await visit.fill("Step", 14);
  await visit.page.locator(".card .name", { hasText: /^h3$/ }).click();
  await visit.settle();
  await visit.page.locator(".card.shown .face").hover();
  assert.equal(await visit.text(".panel-hypothesis .note"), "h3");
  assert.equal(await visit.step(), 14);
  assert.equal(await visit.text(".word.highlighted .form"), "MAN THE");
  assert.equal(await visit.text(".node.highlighted .form"), "MAN THE");
  assert.equal(await visit.text(".arc.highlighted .label"), "det");

  await visit.page.locator(".option", { hasText: /^(or )?tall lady$/ }).hover();
  assert.equal(await visit.text(".word.highlighted .form"), "WOMAN TALL");
  assert.equal(await visit.text(".panel-next .highlighted .chip"), "WOMAN TALL");
  await visit.fill("Step", 60);
  await visit.page.locator(".panel-next .chip.blocked", { hasText: /^SAW$/ }).hover();
  assert.equal(await visit.text(".word.culprit .form"), "WOMAN");
});

pageTest("the step, undo and the focus outlast a change of mode", async (visit) => {
  await visit.choose("System", "phrase");
  await visit.fill("Step", 9);
  await visit.page.getByRole("button", { name: "Debug" }).press("Enter");
  await visit.page.locator(".places :focus", { hasText: "Debug" }).waitFor();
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
  assert.deepEqual(await visit.texts("[role=alert]"), []);
  await visit.choose("Example", "German: a crossing arc");
  assert.deepEqual(await visit.texts("[role=alert], .arc.lifted .label"), ["acl"]);

  await visit.choose("Example", "Arabic: the verb first");
  const left = async (word) => (await visit.page.locator(".word").nth(word).boundingBox()).x;
  assert.ok((await left(0)) > (await left(4)));
});
