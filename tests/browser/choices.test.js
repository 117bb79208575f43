import assert from "node:assert/strict";

import { assertSound } from "./checks.js";
import { pageTest, pleach, scratch } from "./harness.js";

const latin1 = (text) => Buffer.from(text, "latin1");

pageTest("a file that needs a choice gets a menu in its message, and the choice is kept", async (visit) => {
  const { paths: [table, input] } = scratch({
    table: latin1("süß ||| sweet ||| -0.1\nsüß ||| cute ||| -0.9\nTee ||| tea ||| 0\n"),
    input: "süß Tee\n",
  });
  await visit.openFiles([table, input]);
  const alert = visit.page.getByRole("alert");
  assert.match(await alert.textContent(), /table:1: .* under Encoding/);
  await assertSound(visit, "a message with a menu");
  await visit.choose("Encoding", "Western European (latin1)", alert);
  assert.match(await alert.textContent(), /logarithms.* under Table scores/);
  await visit.choose("Table scores", "base-10 logarithms (log10)", alert);

  const decode = (scale) => {
    const flags = ["--encoding", "latin1", "--table-scores", scale, "--format", "json"];
    const { text, score } = JSON.parse(pleach(["decode", "--phrase-table", table, ...flags, input]));
    return { text, score };
  };
  assert.equal(decode("log10").text, "sweet tea");
  assert.deepEqual(await visit.result(), decode("log10"));

  await visit.click("Files");
  await visit.choose("Table scores", "natural logarithms (ln)");
  await assertSound(visit, "the files dialog");
  await visit.click("Close");
  await visit.reload();
  assert.deepEqual(await visit.result(), decode("ln"));
});

pageTest("a bitext in one file is trained on, in the languages that are named", async (visit) => {
  const units = [
    ["ein bär", "a bear", "un ours"],
    ["ein igel", "a hedgehog", "un hérisson"],
    ["mein bär", "my bear", "mon ours"],
    ["mein kind", "my child", "mon enfant"],
    ["mein igel", "my hedgehog", "mon hérisson"],
  ];
  const variant = (text, side) => `<tuv xml:lang="${["de", "en", "fr"][side]}"><seg>${text}</seg></tuv>`;
  const body = units.map((unit) => `<tu>${unit.map(variant).join("")}</tu>\n`).join("");
  const { paths } = scratch({ "memory.tmx": latin1(`<tmx version="1.4"><body>\n${body}</body></tmx>\n`) });
  await visit.mode("Train");
  await visit.page.getByRole("radio", { name: "One file with both sides" }).check();
  await visit.page.getByLabel("Bitext file").setInputFiles(paths);
  await visit.choose("Encoding", "Western European (latin1)");
  await visit.click("Start training");
  await visit.page.getByRole("alert").getByText("under Languages").waitFor();
  await visit.click("Dismiss");

  await visit.fill("Languages", "de,fr");
  await assertSound(visit, "a bitext");
  await visit.click("Start training");
  await visit.page.locator(".rendering").waitFor();
  await visit.settle();
  assert.deepEqual((await visit.texts(".rendering dd")).slice(0, 3), ["mein igel", "mon hérisson", "mon hérisson"]);
});
