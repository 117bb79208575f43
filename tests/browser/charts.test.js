// A chart search, on the examples and on a real sentence.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";

import { accessFaults, assertSound, layoutFaults, unreadable } from "./checks.js";
import { DATA, pageTest, pleach, scratch } from "./harness.js";

const RIGHT = "the man saw the tall woman";
const REGIONS = ["Dependency tree", "And-or graph", "Translation so far", "Stacks", "Hypothesis", "Next phrases"];
const WHOLE = ".region-tree, .region-graph, .region-translation, .region-winner, .story, .cell-and-cube";

const faults = async (visit) => [...(await visit.page.evaluate(unreadable, WHOLE)), ...(await visit.page.evaluate(layoutFaults))];
const options = { reducedMotion: "reduce" };

pageTest("the same regions show a chart, whose cells lead to their cubes", async (visit) => {
  await visit.choose("System", "string-to-dep");
  for (const region of REGIONS) assert.ok(await visit.panel(region).isVisible(), region);
  await visit.page.locator(".cell[data-highlight='span 2 5']").click();
  await visit.settle();
  assert.match(await visit.text(".narration"), /^The cell for WOMAN TALL THE closes at the pop limit of 3/);
  assert.equal(await visit.text(".sides .target"), "the tall woman");
  assert.equal(await visit.page.locator(".sides .arc:not(.root)").count(), 2);
  assert.equal(await visit.text(".card.shown .target"), "the tall woman");
  assert.deepEqual(await faults(visit), []);
  await assertSound(visit, "a cell that has closed");

  const step = await visit.step();
  await visit.press("PageUp", "PageDown", "ArrowLeft");
  assert.equal(await visit.step(), step - 1);
  await visit.click("Last step");
  assert.deepEqual(await visit.texts(".sides .number"), ["[1]", "[1]", "[2]", "[2]"]);
  await visit.click("Export", visit.panel("Translation so far"));
  assert.match(readFileSync(await visit.download("TikZ"), "utf8"), /\\begin\{tikzpicture\}/);
  assert.match(readFileSync(await visit.download("SVG"), "utf8"), />woman</);
}, options);

pageTest("By hand, Why not and Compare work with rules, and Inspect says that it does not", async (visit) => {
  await visit.choose("System", "hiero");
  await visit.click("By hand");
  for (const rule of ["man", "woman", "tall [1]", "the [1]", "the [1] saw [2]"]) {
    const group = rule === "the [1]" ? "li[data-highlight='span 2 5']" : "li";
    await visit.page.locator(`.rules ${group} button`).filter({ has: visit.page.getByText(rule, { exact: true }) }).first().click();
    await visit.settle();
  }
  assert.equal(await visit.text(".says"), "You chose just as the decoder did.");
  await visit.reload();
  assert.equal(await visit.text(".region-translation .target"), RIGHT);

  await visit.click("Why not");
  await visit.fill("Why not", "the guy saw the tall woman");
  await visit.click("Explain");
  assert.equal(await visit.page.locator("[data-verdict]").getAttribute("data-verdict"), "outscored");
  assert.match(await visit.text(".used-rules"), /MAN → guy/);
  await visit.click("Compare");
  assert.deepEqual([await visit.page.locator(".picture.sides").count(), await visit.page.locator(".picture.outputs").count()], [1, 1]);
  await assertSound(visit, "phrases beside rules");
  await visit.click("Debug");
  assert.match(await visit.text(".phrases-only"), /^Inspect is for the phrase-based systems/);
}, options);

pageTest("a chart of 20 words is read whole on a laptop", async (visit) => {
  const folder = `${DATA}/moses-tr-en`;
  const lines = readFileSync(`${folder}/dev.tr`, "utf8").split("\n");
  const [sentence] = lines.filter((line) => line.split(" ").length === 20).toSorted((a, b) => b.length - a.length);
  const [input] = scratch({ "input.txt": `${sentence}\n` }).paths;
  await visit.openFiles([...["moses-hiero.ini", "rule-table.gz", "glue-grammar", "lm.arpa.gz"].map((name) => `${folder}/${name}`), input]);
  await visit.fill("Pop limit", 100);
  assert.equal((await visit.result()).text, pleach(["decode", "--config", `${folder}/moses-hiero.ini`, "--stack", "100", input]).trim());
  assert.equal(await visit.text(".region-tree .form"), sentence);
  assert.ok((await visit.page.locator(".cell").count()) > 100);

  const [kinds, tops] = [[], new Set()];
  await visit.click("First step");
  while (kinds.at(-1) !== "finish") {
    if (kinds.length > 0) await visit.click("Step forward");
    kinds.push(await visit.text(".story .kind"));
    assert.deepEqual(await faults(visit), [], `step ${await visit.step()}`);
    tops.add((await visit.panel("Stacks").boundingBox()).y);
  }
  assert.ok(kinds.length <= 40 && kinds.includes("recombine") && kinds.includes("prune"), kinds.join());
  assert.equal(tops.size, 1, "stepping moves the regions");
  await visit.page.emulateMedia({ colorScheme: "dark" });
  assert.deepEqual(await accessFaults(visit), []);
}, { ...options, needsData: true });
