import assert from "node:assert/strict";

import { assertSound } from "./checks.js";
import { pageTest, pleach, scratch } from "./harness.js";
import { long, table } from "./sentences.js";

const PAPER = "the man saw the tall woman";
const field = (visit, name) => visit.page.getByRole("textbox", { name, exact: true });
const word = (visit, form) => visit.panel("Tree").getByRole("button", { name: new RegExp(`^${form},`) }).first();
const arcOf = (visit, form) => word(visit, form).getAttribute("aria-label");
const part = (visit, name) => visit.click(name, visit.page.getByRole("navigation", { name: "Part" }));

async function write(visit, name, text) {
  await field(visit, name).fill(text);
  await visit.settle();
}

async function attach(visit, dependent, governor, label) {
  await word(visit, dependent).click();
  await word(visit, governor).click();
  await visit.settle();
  if (label) await write(visit, "Label", label);
}

pageTest("the tree is reattached and relabelled, a cycle is refused, and all is undone", async (visit) => {
  await visit.click("Edit");
  const before = await visit.result();
  await attach(visit, "TALL", "MAN");
  assert.equal(await arcOf(visit, "TALL"), "TALL, amod of MAN");
  assert.notEqual((await visit.result()).score, before.score);

  await attach(visit, "SAW", "TALL");
  assert.match(await visit.text(".word-bar"), /“TALL” lies under “SAW”, so that would make a cycle/);
  assert.equal(await arcOf(visit, "SAW"), "SAW, a root");
  await assertSound(visit, "a refused cycle");
  await visit.click("Undo");
  assert.deepEqual(await visit.result(), before);
  assert.doesNotMatch(await visit.text(".word-bar"), /cycle/);

  for (const [old, label] of [["subj", "x"], ["obj", "subj"], ["x", "obj"]]) {
    await visit.panel("Tree").getByText(old, { exact: true }).click();
    await visit.settle();
    await visit.page.keyboard.type(label);
    await visit.settle();
  }
  assert.equal((await visit.result()).text, "the tall woman saw the man");
  await assertSound(visit, "a chosen arc");
  await word(visit, "SAW").focus();
  await visit.press("Control+z", "Control+z", "Control+z");
  assert.deepEqual(await visit.result(), before);
  await visit.press("Control+Shift+z");
  assert.equal(await arcOf(visit, "MAN"), "MAN, x of SAW");
});

pageTest("a parse is added by keyboard, and wins when it is likelier", async (visit) => {
  await visit.click("Edit");
  await visit.page.getByRole("button", { name: "Add a parse" }).press("Enter");
  for (const [form, label] of [["MAN", "obj"], ["WOMAN", "subj"]]) {
    await word(visit, form).press("Enter");
    await word(visit, "SAW").press("Space");
    await visit.press("Tab", "Control+a", ...label);
  }
  await assertSound(visit, "two parses");
  await visit.fill("Log probability", -9);
  assert.equal((await visit.result()).text, PAPER);
  await visit.fill("Log probability", 9);
  assert.equal((await visit.result()).text, "the tall woman saw the man");
  await visit.click("Remove this parse");
  assert.equal((await visit.result()).text, PAPER);
});

pageTest("broken text is marked in place, survives a reload, and is mended", async (visit) => {
  await visit.click("Edit");
  const whole = await field(visit, "Phrase table").inputValue();
  const broken = whole.replace("MAN THE ||| the man ||| 0.6", "MAN THE ||| the man ||| often");
  await write(visit, "Phrase table", broken);
  assert.deepEqual(await visit.texts(".text-area mark"), ["3"]);
  assert.match(await visit.text(".remarks"), /^Phrase table:3: .*often/);
  assert.equal((await visit.result()).text, PAPER);
  await assertSound(visit, "broken text");

  await visit.reload();
  assert.equal(await field(visit, "Phrase table").inputValue(), broken);
  await visit.choose("Example", "Czech: the object first");
  await visit.reload();
  await visit.click("Undo");
  assert.equal(await field(visit, "Phrase table").inputValue(), broken);
  await part(visit, "Offsets");
  await visit.page.locator(".remarks button").click();
  await visit.settle();
  const line = await field(visit, "Phrase table").evaluate((area) => area.value.slice(0, area.selectionStart).split("\n").length);
  assert.equal(line, 3);
  await write(visit, "Phrase table", whole.replace("SAW ||| saw ||| 0.9", "SAW ||| <script> ||| 0.9").replace(/^.*saw the tall.*\n/m, ""));
  assert.match((await visit.result()).text, /<script>/);
  assert.deepEqual(await visit.texts(".text-area mark, main script"), []);

  await part(visit, "Language model");
  await write(visit, "Language model", "");
  assert.equal(await visit.page.getByRole("slider", { name: "Language model" }).count(), 0);
});

pageTest("sliders and switches give what the command line gives", async (visit) => {
  const expected = (...flags) => {
    const { text, score } = JSON.parse(pleach(["decode", "--example", "czech", "--format", "json", ...flags]));
    return { text, score };
  };
  await visit.choose("Example", "Czech: the object first");
  await visit.click("Edit");
  await visit.page.getByRole("slider", { name: "Language model" }).fill("1.5");
  await visit.press("ArrowLeft");
  const flags = ["--weight", "LM0=1.49"];
  assert.deepEqual(await visit.result(), expected(...flags));
  await visit.page.getByRole("slider", { name: "Stack size" }).press("Home");
  await visit.page.getByRole("checkbox", { name: "Contiguous subtrees" }).press("Space");
  await visit.choose("Spans", "well-formed");
  await visit.fill("Distortion limit", 1);
  flags.push("--stack", "1", "--no-contiguous", "--offset-rule", "off", "--spans", "well-formed", "--distortion-limit", "1");
  assert.deepEqual(await visit.result(), expected(...flags));

  await visit.page.getByRole("checkbox", { name: "Target tree" }).check();
  await visit.settle();
  assert.match(await visit.text(".messages"), /built from dependency rules/);
  await visit.click("Reset");
  assert.deepEqual(await visit.result(), expected());
  await visit.choose("Pre-ordering", "by offsets");
  assert.deepEqual(await visit.result(), expected("--preorder", "offsets"));
});

pageTest("a newcomer goes from nothing to a translation that the tree reorders", async (visit) => {
  await visit.click("Edit");
  await visit.click("New");
  await visit.page.keyboard.type("Hunde sehen Katzen");
  await visit.press("Enter");
  await visit.fill("Glosses", "");
  await visit.fill("Wanted", "");
  await visit.choose("System", "licensed");
  assert.equal((await visit.result()).text, "Hunde sehen Katzen");
  await assertSound(visit, "an empty model");
  await attach(visit, "Hunde", "sehen", "obj");
  await attach(visit, "Katzen", "sehen", "nsubj");
  await field(visit, "Phrase table").pressSequentially("Hunde ||| dogs ||| 1\nsehen ||| see ||| 1\nKatzen ||| cats ||| 1");
  await visit.settle();
  assert.equal((await visit.result()).text, "dogs see cats");
  await part(visit, "Offsets");
  await write(visit, "Offsets", "nsubj -1 90\nobj +1 90");
  await visit.click("Use it");
  assert.equal((await visit.result()).text, "cats see dogs");

  await visit.fill("Sentence", "Hunde sehen viele Katzen");
  assert.equal(await arcOf(visit, "Katzen"), "Katzen, nsubj of sehen");
  await visit.click("See the search");
  assert.equal(await visit.page.locator(".word.covered").count(), 4);
});

pageTest("opened files survive a reload, and a large table is edited as an excerpt", async (visit) => {
  const files = long(30);
  files["table.txt"] += table(Array.from({ length: 9000 }, (_, i) => `other${i}`));
  await visit.openFiles(scratch(files).paths);
  await visit.choose("System", "dep-linear");
  await visit.click("Edit");
  await attach(visit, "word1", "word2");
  const before = await visit.result();
  await visit.reload();
  assert.deepEqual([await visit.result(), await arcOf(visit, "word1")], [before, "word1, dep of word2"]);
  await assertSound(visit, "a large model");

  await visit.click("Edit the excerpt");
  assert.deepEqual(await visit.result(), before);
  const excerpt = await field(visit, "Phrase table").inputValue();
  assert.equal(excerpt.trim().split("\n").length, 60);
  await write(visit, "Phrase table", `${excerpt}word7 ||| seven ||| 1 ||| 0-0\n`);
  assert.match((await visit.result()).text, /seven/);
  await visit.click("Undo");
  await visit.click("Undo");
  assert.match(await visit.text(".panel-parts"), /too large to edit whole/);
});

pageTest("six new words get no old tree, lose their full stop, and are called unknown", async (visit) => {
  await visit.click("Edit");
  await attach(visit, "SAW", "MAN");
  assert.match(await visit.text(".word-bar"), /cycle/);
  await visit.choose("Example", "Turkish: the verb last");
  assert.doesNotMatch(await visit.text(".word-bar"), /cycle/);

  await visit.fill("Sentence", "le petit chat mange la souris.");
  assert.deepEqual([await arcOf(visit, "le"), await arcOf(visit, "souris")], ["le, a root", "souris, a root"]);
  assert.match(await visit.text(".unknown"), /^All 7 words are unknown: le petit chat mange la souris \. .*heavy cost/);
  await assertSound(visit, "unknown words");
  await write(visit, "Phrase table", "chat ||| cat ||| 1");
  assert.match(await visit.text(".unknown"), /^6 words are unknown: le petit mange/);
});
