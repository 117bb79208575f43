// The manual's recipe for the decoding homework, on a small exercise of the same kind.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";

import { pageTest, pleach, scratch } from "./harness.js";

const [, config] = readFileSync("docs/teaching.md", "utf8").match(/## The decoding homework[^]*?```toml\n([^]*?)```/);
const FILES = {
  "pleach.toml": config,
  input: "chat noir Zazou\n",
  tm: "chat ||| cat ||| -0.2\nnoir ||| black ||| -0.3\nchat noir ||| black cat ||| -0.7\n",
  lm: "\\data\\\nngram 1=5\nngram 2=1\n\n\\1-grams:\n-99\t<s>\n-1\t</s>\n-1\tcat\n-1\tblack\n-2\t<unk>\n\n\\2-grams:\n-0.5\tblack cat\n\n\\end\\\n",
};
// The language model gives black, cat, an unknown word and the end; the table has two derivations.
const GRADE = -1 - 0.5 - 2 - 1 + Math.log10(10 ** -0.5 + 10 ** -0.7);
const OUTPUT = "black cat Zazou";

pageTest("the homework's grade is the marginal, in the page and on the command line", async (visit) => {
  const { paths } = scratch(FILES);
  const { marginal } = JSON.parse(pleach(["explain", "--config", paths[0], "--target", OUTPUT, "--format", "json", paths[1]]));
  assert.ok(Math.abs(marginal / Math.LN10 - GRADE) < 1e-6, `${marginal}`);

  await visit.drop(paths);
  await visit.mode("Why not");
  await visit.fill("Why not", OUTPUT);
  await visit.click("Explain");
  assert.ok((await visit.text(".marginal")).includes(`log₁₀ −${(-GRADE).toFixed(2)}`), await visit.text(".marginal"));
});
