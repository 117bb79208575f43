// By hand, Why not, Compare and Methods, as a student uses them.

import assert from "node:assert/strict";

import { assertSound } from "./checks.js";
import { pageTest, scratch } from "./harness.js";
import { conllu, long, table } from "./sentences.js";

const said = (visit) => visit.text(".says");
const candidate = async (visit, source, target) => {
  const row = visit.panel("Next phrases").locator("li", { has: visit.page.getByText(source, { exact: true }) });
  await row.getByRole("button").filter({ has: visit.page.getByText(target, { exact: true }) }).click();
  await visit.settle();
};
const cells = async (visit, title) => {
  const row = visit.page.locator(".sheet tr", { has: visit.page.getByRole("rowheader", { name: title, exact: true }) });
  return row.locator(".figure").allTextContents();
};
async function ask(visit, target) {
  await visit.page.getByLabel("Why not", { exact: true }).fill(target);
  await visit.press("Enter");
  return visit.page.locator("[data-verdict]").getAttribute("data-verdict");
}

pageTest("by hand: choose, be refused, take back, branch, and stand beside the decoder", async (visit) => {
  await visit.click("By hand");
  await candidate(visit, "WOMAN TALL", "tall lady");
  assert.equal(await visit.text(".output .target"), "tall lady");

  await visit.click("SAW", visit.panel("Dependency tree"));
  assert.equal(await said(visit), "SAW cannot come next: the subtree of WOMAN must be finished first.");
  assert.equal(await visit.text(".word.culprit .form"), "WOMAN");
  await assertSound(visit, await visit.text("[role=status]"));

  await visit.click("Take back");
  await visit.click("MAN", visit.panel("Dependency tree"));
  await visit.panel("Dependency tree").getByRole("button", { name: "THE" }).first().click();
  await visit.click("he", visit.page.locator(".strip"));
  await candidate(visit, "WOMAN TALL THE SAW", "saw the tall woman");
  assert.deepEqual(await visit.texts(".branches .phrases"), ["tall lady", "hesaw the tall woman"]);
  const [own, best, lead] = (await cells(visit, "Score")).map((cell) => Number(cell.replace("−", "-")));
  assert.equal(best, -5.13);
  assert.ok(Math.abs(own - best - lead) < 0.011 && lead < 0);
  assert.equal(await said(visit), `The decoder's translation scores ${(-lead).toFixed(2)} higher.`);
  await assertSound(visit, await visit.text("[role=status]"));

  await visit.click("tall lady", visit.panel("Your branches"));
  assert.equal(await visit.text(".output .target"), "tall lady");
}, { serviceWorkers: "block" });

pageTest("by hand: the keyboard alone finishes a sentence, and another system cuts it short", async (visit) => {
  await visit.choose("System", "phrase");
  await visit.click("By hand");
  await visit.panel("Dependency tree").getByRole("button", { name: "TALL" }).focus();
  await visit.press("Enter");
  await visit.page.locator(".says button").focus();
  for (let phrase = 0; phrase < 6; phrase++) await visit.press("Enter");
  assert.equal(await visit.text(".branches .chip"), "tall man the woman the saw");
  await visit.choose("System", "dep");
  assert.match(await said(visit), /stops your translation here.*subtree of WOMAN/);
  assert.equal(await visit.text(".output .target"), "tall");
});

pageTest("why not: each verdict is drawn, and its cure works", async (visit) => {
  await visit.click("Why not");
  assert.equal(await ask(visit, "the guy saw the tall woman"), "outscored");
  const [own, best] = [0.9 * 0.3, 0.6].map((subject) => Math.log(subject * 0.9 * 0.9 * 0.8 * 0.7));
  assert.match(await visit.text(".marginal"), /^All its derivations together: ln −\d\.\d\d \(log₁₀ −\d\.\d\d\)$/);
  const figures = [own, best, own - best].map((score) => score.toFixed(2).replace("-", "−"));
  assert.deepEqual(await cells(visit, "Phrase table"), figures);
  await assertSound(visit, await visit.text("[role=status]"));

  assert.equal(await ask(visit, "the man tall saw the woman"), "order-forbidden");
  assert.deepEqual([await visit.text(".at-fault .target"), await visit.text(".culprit .form")], ["saw", "WOMAN"]);

  assert.equal(await ask(visit, "the man saw the <script>x</script> woman"), "no-phrase");
  assert.deepEqual([await visit.text(".at-fault .target"), await visit.text(".culprit .form")], ["<script>x</script>", "TALL"]);
  await assertSound(visit, await visit.text("[role=status]"));
  await visit.click("Ask about the nearest");
  assert.equal(await visit.text(".panel-verdict h3"), "It wins");

  await visit.click("Watch");
  await visit.choose("System", "phrase");
  await visit.fill("Stack size", 2);
  await visit.click("Why not");
  assert.equal(await ask(visit, "the tall woman saw the man"), "pruned");
  const lost = await visit.panel("Yours, as far as it gets").locator(".output .target").allTextContents();
  await visit.page.getByRole("button", { name: /^Watch it being lost/ }).click();
  await visit.settle();
  assert.deepEqual([await visit.text(".story .kind"), await visit.texts(".output .target")], ["prune", lost]);
  await visit.click("Why not");
  await visit.click("Use a stack of 3");
  assert.equal(await visit.text(".panel-verdict h3"), "It wins");
});

pageTest("why not: a span that is not allowed, and a table limit", async (visit) => {
  const tree = conllu(["a", "b", "c"], (i) => (i < 3 ? 3 : 0));
  const phrases = `${table(["a", "b", "c"], 22)}a b ||| both ||| 0.5 ||| 0-0 1-0\n`;
  await visit.openFiles(scratch({ "in.conllu": tree, "table.txt": phrases }).paths);
  await visit.choose("System", "licensed");
  await visit.click("Why not");
  assert.equal(await ask(visit, "both c"), "unlicensed");
  assert.equal(await visit.text(".culprit .form"), "a b");
  assert.equal(await ask(visit, "a b-21 c"), "table-limit");
  await visit.click("Use a table limit of 22");
  assert.match(await visit.text(".panel-verdict h3"), /^Outscored/);
});

pageTest("compare: two systems, two stack sizes, and one that the model cannot run", async (visit) => {
  await visit.click("Compare");
  const side = (name) => visit.page.getByRole("group", { name, exact: true });
  const choose = (name, menu, label) => visit.choose(menu, label, side(name));
  assert.deepEqual(await visit.texts(".says"), ["the man saw the tall woman", "the tall woman saw the man"]);
  assert.deepEqual(await visit.texts(".says mark"), ["man saw the", "saw the man"]);
  assert.deepEqual(await cells(visit, "Spans available"), ["10", "21"]);
  assert.equal(await visit.page.locator(".bar.good").count(), 4);
  await assertSound(visit, await visit.text("[role=status]"));

  assert.match(await visit.text(".caveat"), /scores cannot be compared/);
  assert.deepEqual([await visit.texts(".strip .figure"), await cells(visit, "Score")], [[], []]);
  assert.match(await visit.text(".opinion"), /^(This system scores the other translation \d+\.\d\d lower\. ?){2}$/);

  await visit.click("Swap");
  await visit.click("Copy to B");
  await side("B").getByLabel("Stack").fill("1");
  await visit.press("Enter");
  assert.deepEqual(await visit.texts(".says"), ["the tall woman saw the man", "the man saw the tall woman"]);
  const [wide, narrow] = await cells(visit, "Hypotheses made");
  assert.ok(Number(wide) > Number(narrow));

  assert.equal((await cells(visit, "Score")).length, 2);

  await choose("B", "System", "licensed");
  await choose("B", "Spans", "well-formed");
  assert.deepEqual(await cells(visit, "Spans available"), ["21", "11"]);

  await visit.openFiles(scratch(long(6)).paths);
  await choose("B", "System", "phrase-msd");
  assert.match(await side("B").getByRole("alert").textContent(), /reordering/);
  await assertSound(visit, await visit.text("[role=status]"));
});

pageTest("methods: each switch changes the run, and each picture follows", async (visit) => {
  await visit.click("Methods");
  assert.equal(await visit.page.locator(".bar.other").count(), 1);
  await visit.choose("Spans", "well-formed");
  await visit.click("Compare");
  assert.equal((await cells(visit, "Spans available"))[0], "11");

  await visit.click("Methods");
  await visit.click("Pre-ordering");
  const order = (title) => visit.panel(title).locator(".upper .form").allTextContents();
  await visit.fill("Rules", "head < subj\nobj");
  assert.match(await visit.text("[role=alert]"), /line 2: /);
  await assertSound(visit, await visit.text("[role=status]"));
  await visit.fill("Rules", "subj < head < obj\ndet < amod < head");
  await visit.choose("Pre-order by", "these rules");
  assert.equal((await order("Pre-ordered by rules")).join(" "), "THE MAN SAW THE TALL WOMAN");
  assert.equal(await visit.panel("Pre-ordered by rules").locator(".tie.bad").count(), 0);
  assert.ok((await visit.panel("Source order").locator(".tie.bad").count()) > 0);
  await visit.fill("Rules", "obj < head < subj");
  await visit.click("Decode by the new rules");
  await visit.click("Watch");
  assert.equal(await visit.text(".word .form"), "WOMAN TALL THE SAW MAN THE");

  await visit.choose("Example", "Turkish: a split subtree");
  await visit.click("Methods");
  await visit.click("Dependency language models");
  const before = await visit.text(".strip .figure");
  await visit.page.getByLabel("Sister model").press("Space");
  await visit.settle();
  assert.notEqual(await visit.text(".strip .figure"), before);
  assert.equal((await order("The projected tree")).join(" "), "the child read the same book as the teacher");

  await visit.click("Reordering oracles");
  assert.equal((await cells(visit, "Best with contiguous subtrees"))[0], "1");
  await visit.fill("Links", "0-0 9-9");
  assert.match(await visit.text("[role=alert]"), /9-9 is out of range/);
  await visit.fill("Links", "1-4 2-5 3-1 4-2");
  await visit.fill("Translation", "<b>x</b> child read the same book");
  assert.equal(await visit.panel("Best free order").locator(".lower .form").first().textContent(), "<b>x</b>");

  await visit.click("Extraction filter");
  assert.equal(await visit.text(".word.other"), "Öğretmenle");
  await visit.click("Dependency-aware alignment");
  assert.ok((await visit.page.locator(".tie.other").count()) > 0);
});

pageTest("pair orders and interruptions are drawn on the tree", async (visit) => {
  await visit.choose("Example", "Turkish: a split subtree");
  await visit.click("By hand");
  for (const [source, target] of [["çocuk", "the child"], ["okudu", "read"], ["aynı", "the same"], ["kitabı", "book"]]) {
    await candidate(visit, source, target);
  }
  assert.deepEqual((await visit.texts(".mark .label")).map((label) => label.replace("this order: ", "")).sort(), ["92%", "92%", "95%", "95%", "95%", "interrupted"]);
  assert.match(await visit.page.locator(".mark.interrupted").getAttribute("data-tip"), /left this subtree unfinished/);
  await assertSound(visit, await visit.text("[role=status]"));
}, { colorScheme: "dark" });

pageTest("a sentence of 30 words fits in each deeper state", async (visit) => {
  await visit.openFiles(scratch(long(30)).paths);
  await visit.choose("System", "dep-linear");
  const best = (await visit.result()).text.split(" ");
  await visit.click("Why not");
  assert.equal(await ask(visit, best.toReversed().with(0, best[0]).with(29, best[29]).join(" ")), "order-forbidden");
  await assertSound(visit, await visit.text("[role=status]"));
  await visit.click("By hand");
  await visit.page.locator("button.candidate").first().focus();
  for (let phrase = 0; phrase < 30; phrase++) await visit.press("Enter");
  assert.equal((await cells(visit, "Score")).length, 3);
  await assertSound(visit, await visit.text("[role=status]"));
});
