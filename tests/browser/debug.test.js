import assert from "node:assert/strict";

import { pageTest, pleach } from "./harness.js";

pageTest("breakpoints stop the playing at a phrase, a stack and a loss", async (visit) => {
  await visit.click("Debug");
  await visit.choose("Span", "1 MAN");
  await visit.click("Break at “guy”");
  await visit.choose("Speed", "flat out");
  await visit.click("Play");
  await visit.page.locator(".narration", { hasText: "as guy" }).waitFor();
  await visit.page.getByRole("button", { name: "Play", exact: true }).waitFor();
  assert.match(await visit.text(".narration"), /^h2 extends h0 by translating MAN as guy/);

  await visit.click("Remove: Stop when MAN becomes “guy”");
  await visit.click("Break when it is pruned or recombined");
  await visit.choose("Break at a stack", "4 words, 3 dependencies");
  await visit.choose("Step by", "breakpoint");
  await visit.click("Step forward");
  assert.match(await visit.text(".narration"), /^h2 is pruned/);
  await visit.click("Step forward");
  assert.match(await visit.text(".narration"), /the stack “4 words, 3 dependencies”/);
});

pageTest("a pin and a ban change the translation, and can be taken back", async (visit) => {
  await visit.click("Debug");
  await visit.choose("Span", "1 MAN");
  await visit.click("Pin “guy”");
  assert.equal((await visit.result()).text, "the guy saw the tall woman");
  await visit.click("Remove: MAN is always “guy”");
  assert.equal((await visit.result()).text, "the man saw the tall woman");

  await visit.choose("Example", "Czech: the object first");
  await visit.choose("Span", "3 honí");
  await visit.click("Ban “chases”");
  assert.equal((await visit.result()).text, "our cat hunts the old dog");
});

pageTest("the list, the lattice and the search lead to hypotheses", async (visit) => {
  await visit.click("Debug");
  assert.equal(await visit.text(".lattice .best .target"), "start the man saw the tall woman");
  await visit.page.locator(".lattice .recombined").first().click();
  await visit.settle();
  const [name] = (await visit.page.locator(".lattice .shown").getAttribute("data-tip")).split(":");
  assert.equal(await visit.text(".panel-hypothesis .note"), name);

  await visit.click("Best translations");
  await visit.page.getByLabel("Every derivation").check();
  await visit.settle();
  const lines = pleach(["decode", "--example", "paper", "--n-best", "10", "--format", "nbest"]).trim().split("\n");
  const texts = lines.map((line) => line.split(" ||| ")[1]);
  assert.deepEqual(await visit.texts(".best-list button"), texts);
  await visit.page.locator(".best-list button").last().click();
  await visit.settle();
  assert.equal(await visit.text(".output .target"), texts.at(-1));

  await visit.click("Find hypotheses");
  await visit.fill("Target words, or a name such as h12", "tall lady");
  await visit.choose("Fate", "pruned");
  const found = await visit.texts(".panel-tool .row .text");
  assert.ok(found.length > 0 && found.every((text) => text.includes("tall lady")));
  await visit.page.locator(".panel-tool .row").last().click();
  await visit.settle();
  assert.match(await visit.text(".narration"), /is pruned/);
  assert.equal(await visit.text(".output .target"), found.at(-1));
});

pageTest("the offset histogram shows appendix C's mixture and back-off", async (visit) => {
  await visit.choose("Example", "Appendix C: back-off");
  await visit.click("Debug");
  await visit.click("Last step");
  await visit.click("Offsets");
  assert.equal(await visit.text(".mixture b"), "fsubj | saw | man");
  assert.deepEqual(await visit.texts(".mixture td"), ["", ".056", ".713", ".175", ".056", ""]);
  assert.equal(await visit.text(".mixture .taken"), ".713");
  assert.deepEqual(await visit.texts(".histograms s"), ["edet | saw | man", "edet | * | man", "edet | saw | *"]);

  await visit.choose("System", "phrase");
  assert.match(await visit.text(".panel-tool"), /this system scores no offsets/);
});
