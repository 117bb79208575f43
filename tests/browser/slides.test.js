import assert from "node:assert/strict";
import { readFileSync } from "node:fs";

import { assertSound } from "./checks.js";
import { pageTest, scratch } from "./harness.js";
import { conllu, table } from "./sentences.js";

/** The files of a zip file that is not compressed, by name. */
function unzip(file) {
  const [bytes, files] = [readFileSync(file), new Map()];
  for (let at = 0; bytes.readUInt32LE(at) === 0x04034b50; ) {
    const name = at + 30 + bytes.readUInt16LE(at + 26);
    const start = name + bytes.readUInt16LE(at + 28);
    const end = start + bytes.readUInt32LE(at + 18);
    files.set(bytes.toString("utf8", at + 30, name), bytes.subarray(start, end));
    at = end;
  }
  return files;
}

/** The names of the elements of an SVG file, and its text. */
function parse(visit, svg) {
  return visit.page.evaluate((svg) => {
    const picture = new DOMParser().parseFromString(svg, "image/svg+xml");
    const tags = [...new Set([...picture.querySelectorAll("*")].map(({ tagName }) => tagName))].sort();
    return { tags, text: [...picture.querySelectorAll("text")].map(({ textContent }) => textContent).join(" ") };
  }, svg.toString());
}

pageTest("a range of steps becomes SVG files, PNG files and a page with a slide to a sheet", async (visit) => {
  await visit.fill("Step", 7);
  await visit.click("Slides");
  await assertSound(visit, "the dialog");
  await visit.choose("A slide for each step by", "event");
  await visit.fill("From event", 64);
  await visit.fill("To event", 66);

  const svgs = unzip(await visit.download("SVG files"));
  assert.deepEqual([...svgs.keys()], ["slide-001-event-64.svg", "slide-002-event-65.svg", "slide-003-event-66.svg"]);
  const { tags, text } = await parse(visit, svgs.get("slide-002-event-65.svg"));
  assert.deepEqual(tags, ["g", "path", "rect", "svg", "text"]);
  assert.match(text, /h36 is recombined into h29 .* WOMAN .* the guy woman .* Why h29 beats h36/);

  const pngs = [...unzip(await visit.download("PNG files")).values()];
  assert.deepEqual(pngs.map((png) => [png.toString("latin1", 1, 4), png.readUInt32BE(16) > 2000]), Array(3).fill(["PNG", true]));
  assert.ok(!pngs[0].equals(pngs[1]));

  const page = await visit.page.context().newPage();
  await page.setContent(readFileSync(await visit.download("Printable page"), "utf8"));
  const sheets = (await page.pdf({ preferCSSPageSize: true })).toString("latin1").match(/\/Type \/Page\b/g);
  assert.equal(sheets.length, 3);
  await visit.settle();
  assert.equal(await visit.step(), 7);
});

pageTest("words stay text in slides, and a range that is empty or too long is refused", async (visit) => {
  await visit.click("Slides");
  await visit.choose("A slide for each step by", "event");
  assert.match(await visit.text("dialog [role=status]"), /more than 200 slides/);
  await visit.fill("From event", 9);
  await visit.fill("To event", 8);
  assert.match(await visit.text("dialog [role=status]"), /The range is empty/);
  assert.ok(await visit.page.getByRole("button", { name: "SVG files" }).isDisabled());
  await visit.press("Escape");

  const words = ["<script>alert(1)</script>", "</svg><img/src=x>", "a&b"];
  await visit.openFiles(scratch({ "in.conllu": conllu(words, (i) => i - 1), "table.txt": table(words) }).paths);
  await visit.click("Slides");
  const page = await visit.page.context().newPage();
  await page.setContent(readFileSync(await visit.download("Printable page"), "utf8"));
  assert.equal(await page.locator("script, img").count(), 0);
  const texts = await page.locator("body > svg").last().locator("text").allTextContents();
  assert.deepEqual(words.filter((word) => !texts.includes(word)), []);
});
