import assert from "node:assert/strict";
import { readFileSync } from "node:fs";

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
  assert.deepEqual((await visit.texts(".arc.completed .figure")).sort(), ["1 after", "1 before", "1 before", "3 before"]);

  await visit.press("ArrowLeft", "ArrowLeft", "ArrowLeft");
  assert.equal(await visit.step(), 2);
  assert.deepEqual(await visit.texts(".node:has(.stop) .form"), ["SAW"]);
  assert.equal(await visit.page.locator(".picture .walk").count(), 3);
  await visit.press("ArrowLeft");
  await visit.page.getByRole("button", { name: /^By reason/ }).click();
  await visit.page.getByRole("button", { name: /^Not yet: would split a subtree/ }).click();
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

  await visit.page.locator(".option", { hasText: /^tall lady$/ }).hover();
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

pageTest("a step in a link from version 1 is the same event", async (visit) => {
  for (const { fragment, step, event, translation } of JSON.parse(readFileSync("tests/fixtures/links/steps-v1.json", "utf8"))) {
    await visit.page.goto("about:blank");
    await visit.open(server.url + fragment);
    assert.deepEqual([await visit.step(), await visit.text(".output .target")], [step, translation]);
    assert.ok((await visit.text(".narration")).startsWith(event), event);
  }
});

pageTest("the winner is stepped phrase by phrase, and a number jumps to its event", async (visit) => {
  await visit.choose("Step by", "winner");
  const grown = [];
  for (let phrase = 0; phrase < 5; phrase++) {
    await visit.click("Step forward");
    grown.push(await visit.text(".output .target"));
    assert.ok(await visit.page.locator(".card.shown.best").isVisible());
  }
  assert.deepEqual(grown, ["the man", "the man saw", "the man saw the", "the man saw the tall", "the man saw the tall woman"]);
  assert.equal((await visit.page.locator(".winner-marks").getAttribute("d")).split("M").length - 1, 6);
  await visit.fill("Go to event", 65);
  assert.match(await visit.text(".narration"), /^h36 is recombined into h29/);
});

pageTest("a click on a word, a phrase or a card goes to its next event", async (visit) => {
  const click = async (selector, hasText) => {
    const before = await visit.step();
    await visit.page.locator(selector, { hasText }).first().click();
    await visit.settle();
    assert.ok((await visit.step()) > before);
    return visit.text(".narration");
  };
  assert.match(await click(".word", "SAW"), /by translating [A-Z ]*SAW as/);
  assert.match(await click(".option", /^the man$/), /by translating MAN THE as/);
  await visit.fill("Step", 60);
  assert.match(await click(".card", "h29"), /^h36 is recombined into h29/);
  await visit.page.setViewportSize({ width: 1366, height: 900 });
  await visit.page.locator(".card.pruned", { hasText: "h27" }).click();
  await visit.settle();
  assert.match(await visit.text(".narration"), /^h27 is pruned/);
});

/** Goes to the first step of a kind, and gives the names of the animations that then start. */
async function reach(visit, kind) {
  await visit.page.evaluate(() => addEventListener("animationstart", ({ animationName }) => globalThis.started?.push(animationName)));
  do {
    await visit.page.evaluate(() => (globalThis.started = []));
    await visit.press("ArrowRight");
  } while ((await visit.text(".story .kind")) !== kind);
  return visit.page.evaluate(async () => {
    await Promise.allSettled(document.getAnimations().map(({ finished }) => finished));
    return globalThis.started;
  });
}

for (const reducedMotion of ["no-preference", "reduce"]) {
  pageTest(`expansion, recombination and pruning are drawn, with reduced motion at ${reducedMotion}`, async (visit) => {
    const box = (selector) => visit.page.locator(selector).boundingBox();
    const expect = async (kind, animation) => {
      const started = await reach(visit, kind);
      assert.ok(reducedMotion === "reduce" ? started.length === 0 : started.includes(animation), `${kind}: ${started}`);
    };
    await expect("expand", "draw");
    await expect("extend", "arrive");
    const [parent, arrow, child] = [await box(".card:has-text('h0')"), await box(".arrows .newest"), await box(".card.shown")];
    assert.ok(Math.abs(parent.x + parent.width - arrow.x) < 4 && Math.abs(arrow.x + arrow.width - child.x) < 4);

    await expect("prune", "fall");
    assert.ok((await box(".card.pruned.shown")).y > (await box(".stack:has(.shown) .cut-off")).y);
    await expect("recombine", "merge");
    const [loser, winner] = (await visit.texts(".narration .name")).slice(0, 2);
    assert.deepEqual(await visit.texts(".card.rival .name, .card.rival + .card.recombined .name"), [winner, loser]);
    assert.equal(await visit.text(".comparison caption"), `Why ${winner} beats ${loser}`);
  }, { reducedMotion });
}

pageTest("terms, numbers and spans explain themselves on hover and on focus", async (visit) => {
  const tip = visit.page.getByRole("tooltip");
  const explains = async (pattern) => {
    await tip.waitFor();
    assert.match(await tip.textContent(), pattern);
  };
  await visit.fill("Step", 60);
  await visit.panel("Stacks").getByText("future cost").hover();
  await explains(/untranslated words/);
  await visit.panel("Next phrases").getByText("−1.39").hover();
  await explains(/Choosing “woman” now adds −1.39 to the score/);
  await visit.page.locator(".option", { hasText: /^saw$/ }).hover();
  await explains(/May not come next: the subtree of WOMAN must be finished first/);

  await visit.press("Escape");
  assert.ok(await tip.isHidden());
  await visit.panel("Hypothesis").getByText("Language model").focus();
  await visit.press("Tab");
  await explains(/weight × value: 0.5 × −2.16/);
});
