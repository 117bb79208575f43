import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, readdirSync } from "node:fs";
import path from "node:path";

import { DATA, PROGRAM, SITE, pageTest, pleach, scratch } from "./harness.js";
import { conllu, long, table } from "./sentences.js";

const decode = (args) => pleach(["decode", "--format", "json", ...args]).trim().split("\n").map(JSON.parse);

pageTest("dep-lex on real trees gives the command line's translation and score", async (visit) => {
  const { folder } = scratch();
  const trees = `${DATA}/moses-tr-en/dev.tr.conllu`;
  pleach([
    "train",
    ...["--source", `${DATA}/ud/atis-tr/tr_atis-ud-train.conllu`],
    ...["--target", `${DATA}/ud/atis-en/en_atis-ud-train.conllu`],
    ...["--alignments", `${DATA}/moses-tr-en/train.align`, "--no-parser", "--out", folder],
  ]);
  const expected = decode(["--config", `${folder}/pleach.toml`, "--system", "dep-lex", trees]);
  assert.equal(expected.length, 572);
  const { index, source, text, score } = expected.find(({ source }) => source.length >= 15);

  const models = readdirSync(folder, { withFileTypes: true }).filter((entry) => entry.isFile());
  await visit.openFiles([trees, ...models.map(({ name }) => path.join(folder, name))]);
  await visit.choose("System", "dep-lex");
  await visit.chooseSentence(index + 1);
  assert.deepEqual(await visit.texts(".word .form"), source);

  await visit.choose("Step by", "stack");
  let covered = 0;
  while ((await visit.text(".story .kind")) !== "finish") {
    await visit.click("Step forward");
    const now = await visit.page.locator(".word.covered").count();
    assert.ok(now >= covered);
    covered = now;
  }
  assert.equal(covered, source.length);
  assert.equal(await visit.text(".output .target"), text);
  assert.deepEqual(await visit.result(), { text, score });

  await visit.page.getByRole("button", { name: /^Sentence \d/ }).click();
  await visit.fill("Words or a number", 572);
  await visit.page.locator(".sentences .target").first().waitFor();
  assert.equal((await visit.texts(".sentences .target")).at(-1), expected.at(-1).text);
}, { needsData: true });

pageTest("a moses.ini is dropped with its gzipped files", async (visit) => {
  const inside = (name) => `${DATA}/moses-tr-en/${name}`;
  await visit.drop(["moses-msd.ini", "phrase-table.gz", "reordering-table.gz", "lm.arpa.gz", "dev.tr"].map(inside));
  const [first] = readFileSync(inside("dev.tr"), "utf8").split("\n");
  const { text, score } = JSON.parse(pleach(["decode", "--format", "json", "--config", inside("moses-msd.ini")], first));
  assert.deepEqual(await visit.result(), { text, score });
  assert.match(await visit.text(".region-tree"), /Plain text has no tree/);
}, { needsData: true });

pageTest("a malformed file gives the command line's message, and the page goes on", async (visit) => {
  const { paths: [trees, good, bad] } = scratch({
    "trees.conllu": conllu(["a", "b"], (i) => 3 - i) + conllu(["b", "a"], (i) => i - 1),
    "table.txt": table(["a", "b"]),
    "broken.txt": `${table(["a", "b"])}c ||| z ||| much ||| 0-0\n`,
  });
  const complaint = (phrases) => {
    try {
      pleach(["decode", "--phrase-table", phrases, trees]);
    } catch ({ stderr }) {
      return stderr.match(/\w+\.\w+:\d+: .*/)[0];
    }
  };
  await visit.openFiles([trees, bad]);
  assert.equal(await visit.text("[role=alert] .error"), complaint(good));
  await visit.click("Step forward");
  assert.equal(await visit.step(), 1);

  await visit.chooseSentence(2);
  assert.equal(await visit.text("[role=alert] .error"), complaint(bad));
  await visit.click("Files");
  await visit.click("Close broken.txt");
  await visit.click("Close");
  await visit.drop([good]);
  await visit.chooseSentence(2);
  assert.deepEqual(await visit.texts("[role=alert], .result .text"), ["b a"]);
});

pageTest("a search is cancelled, a crash is survived, and the work stays", async (visit) => {
  await visit.openFiles(scratch(long(12, 4)).paths);
  await visit.choose("System", "dep");
  await visit.choose("Search", "plain");
  await visit.choose("Step by", "event");
  await visit.fill("Stack size", 2);
  await visit.fill("Step", 40);
  const [result, story] = [await visit.result(), await visit.text(".narration")];

  await visit.page.evaluate(() => globalThis.document.activeElement.blur());
  await visit.page.workers().at(-1).evaluate(() => setTimeout(() => { throw new Error("out of luck"); }));
  await visit.page.getByRole("alert").getByText("out of luck").waitFor();
  visit.errors = visit.errors.filter((error) => !error.includes("out of luck"));
  await visit.press("ArrowRight", "ArrowLeft");
  assert.equal(await visit.text(".narration"), story);
  await visit.click("Run again");
  assert.deepEqual([await visit.result(), await visit.texts("[role=alert]")], [result, []]);

  await visit.choose("System", "phrase");
  const before = await visit.result();
  // No real search is sure to outlast a click, so the worker is kept busy.
  await visit.page.workers().at(-1).evaluate(() => { setTimeout(() => { for (;;); }); });
  await visit.page.locator(".options summary").click();
  await visit.page.getByLabel("Stack size").fill("0");
  await visit.page.getByLabel("Stack size").blur();
  await visit.click("Cancel");
  assert.match(await visit.text("[role=alert]"), /the run was cancelled/);
  await visit.click("Last step");
  assert.equal(await visit.text(".output .target"), before.text);
});

pageTest("a sentence too long for the screen scrolls, and follows the last phrase", async (visit) => {
  await visit.openFiles(scratch(long(250)).paths);
  await visit.fill("Stack size", 2);
  await visit.choose("System", "dep-linear");
  await visit.choose("Step by", "winner");
  const inSight = async (selector) => {
    const [outer, inner] = await Promise.all([".along-axis", selector].map((part) => visit.page.locator(part).boundingBox()));
    return inner.x >= outer.x && inner.x + inner.width <= outer.x + outer.width;
  };
  for (const button of ["Step forward", "Last step", "Step back"]) {
    await visit.click(button);
    assert.ok(await inSight(".words .phrase.last"), button);
  }
  assert.equal(await visit.page.locator(".word").count(), 250);
});

pageTest("pleach serve opens the page on the files that it was given", async (visit) => {
  const { paths: [trees, phrases] } = scratch(long(6));
  const options = ["--phrase-table", phrases, "--system", "licensed", trees];
  const server = spawn(PROGRAM, ["serve", "--port", "0", "--page", SITE, ...options]);
  try {
    const [line] = await once(server.stdout, "data");
    await visit.open(String(line).match(/http:\S+/)[0]);
    await visit.page.locator(".result", { hasText: "word1" }).waitFor();
    const [{ text, score }] = decode(options);
    assert.deepEqual(await visit.result(), { text, score });
  } finally {
    server.kill();
  }
});
