import assert from "node:assert/strict";
import path from "node:path";

import { assertSound, unreadable } from "./checks.js";
import { SCREENS, Visit, browser, pageTest } from "./harness.js";

const box = (visit) => visit.page.getByLabel("Text to translate");
const word = (visit, form) => visit.page.locator("[data-parse] .word .form").getByText(form, { exact: true }).first();
const tree = (visit) => visit.panel("Dependency tree").locator(".picture").getAttribute("aria-label");

async function translation(visit) {
  await visit.page.locator(".typing output").waitFor();
  await visit.settle();
  return visit.text(".typing output");
}

async function drag(visit, from, to) {
  const [start, end] = await Promise.all([from, to].map((locator) => locator.boundingBox()));
  const { mouse } = visit.page;
  await mouse.move(start.x + start.width / 2, start.y + start.height / 2);
  await mouse.down();
  await mouse.move(end.x + end.width / 2, end.y + end.height / 2, { steps: 3 });
  await mouse.up();
  await visit.settle();
}

pageTest("a new sentence is typed, mended, parsed and corrected, and its translation follows", async (visit) => {
  const { page } = visit;
  await visit.click("Type a sentence");
  await page.keyboard.type("The ");
  assert.equal(await translation(visit), "(nothing)", "Turkish has no article");
  await page.keyboard.type("doctr saw the white ");
  await translation(visit);
  assert.deepEqual(await visit.texts(".text-box mark"), ["doctr"]);
  await assertSound(visit, "an unknown word");
  await page.locator(".hints").getByRole("button", { name: /^doctor / }).click();
  await page.keyboard.type("horse.");
  const first = await translation(visit);
  assert.match(first, /^Doktor beyaz atı? gördü\.$/);
  assert.match(await tree(visit), /white, amod of .horse/);
  assert.match(await visit.panel("And-or graph").textContent(), /beyaz/);

  await visit.click("Compare parses");
  assert.equal(await page.locator(".parse-cards > li").count(), 4);
  assert.deepEqual(await visit.texts(".won .target"), [(await visit.result()).text]);
  await assertSound(visit, "the parses");
  await visit.press("Escape");

  await drag(visit, visit.panel("Dependency tree").locator(".arc .label", { hasText: "amod" }), word(visit, "saw"));
  assert.match(await tree(visit), /white, amod of .saw/);
  await visit.click("Parse again");
  await drag(visit, word(visit, "saw"), word(visit, "horse"));
  const corrected = await translation(visit);
  assert.match(corrected, /^Doktor gördü/);
  await visit.click("Share");
  const link = await page.getByLabel("Link", { exact: true }).inputValue();
  await visit.press("Escape");
  const other = await Visit.begin(browser, link);
  assert.deepEqual([await box(other).inputValue(), await translation(other)], ["The doctor saw the white horse.", corrected]);
  await other.page.context().close();
  await visit.reload();
  assert.equal(await translation(visit), corrected);
  await visit.click("Parse again");
  assert.equal(await translation(visit), first);

  for (const system of ["hiero", "hiero-tree", "string-to-dep"]) {
    await visit.choose("System", system);
    assert.equal(await page.getByRole("alert").count(), 0, system);
    assert.match(await translation(visit), /^Doktor beyaz at.* gördü\.$/, system);
    assert.match(await visit.text(".cell"), /beyaz/, system);
  }

  await box(visit).fill("The old teacher who lived in the village gave a red book to my sister because the hungry children will eat the cake.");
  assert.match(await translation(visit), /yiyecek/);
  for (const screen of ["phone", "laptop"]) {
    await page.setViewportSize(SCREENS[screen]);
    assert.deepEqual(await page.evaluate(unreadable, ".typed-translation"), [], `a long translation, on a ${screen}`);
  }

  await visit.click("Real model");
  assert.match(await visit.text("dialog"), /does not have it.*cargo xtask serve/);
});

pageTest("the real model is one click away, with its credit", async (visit) => {
  const files = [{ name: "model.pleach", url: "ready/version-1.pleach" }];
  let index = { coming: true };
  await visit.page.route("**/ready.json", (route) => route.fulfill({ json: index }));
  await visit.page.route("**/ready/*", (route) => route.fulfill({ path: `tests/fixtures/packed/${path.basename(route.request().url())}` }));
  // The small model never arrives, and the page does not wait for it.
  await visit.page.route("**/wide.*", () => {});
  await box(visit).click();
  await visit.click("Real model");
  assert.match(await visit.text("dialog"), /training it now/);
  index = { credit: ["With thanks."], files, "from-english": files };
  await visit.page.getByText("With thanks.").waitFor();
  await visit.press("Escape");
  await visit.click("Real model");
  await visit.page.getByRole("button", { name: "UD Atis, CC BY-SA 4.0" }).waitFor();
  await visit.page.getByRole("alert").or(visit.page.locator(".typing output")).waitFor();
  await visit.choose("System", "phrase");
  assert.match(await translation(visit), /Boston/);
});

pageTest("a lecturer's six-word example takes nine actions", async (visit) => {
  const enter = async (text) => {
    await visit.page.keyboard.type(text);
    await visit.press("Tab");
  };
  const arcs = { le: "chat", chat: "mange", noir: "chat", une: "souris", souris: "mange" };
  const actions = [
    () => visit.choose("Example", "New: an example of your own…"),
    () => enter("le chat noir mange une souris"),
    () => enter("the cat black eats a mouse"),
    () => enter("the black cat eats a mouse"),
    ...Object.entries(arcs).map(([dependent, head]) => () => drag(visit, word(visit, dependent), word(visit, head))),
  ];
  assert.equal(actions.length, 9);
  for (const action of actions) await action();
  assert.equal((await visit.result()).text, "the black cat eats a mouse");
  assert.match(await visit.text(".advice"), /The wanted translation wins/);
  assert.match(await visit.page.getByRole("textbox", { name: "Phrase table" }).inputValue(), /chat noir \|\|\| black cat/);
  await assertSound(visit, "an own example");
});
