// What surrounds the views: the first minute, the places and their addresses, the keys, and the user's own work.

import assert from "node:assert/strict";
import path from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";

import { assertSound } from "./checks.js";
import { SITE, browser, pageTest, scratch, server } from "./harness.js";
import { long } from "./sentences.js";

const fragment = (visit) => new URL(visit.page.url()).hash;
const menu = (visit) => visit.texts("[aria-label=Example] option");

async function travel(visit, way, selector) {
  await visit.page[way]();
  await visit.page.locator(selector).waitFor();
  await visit.settle();
}

test("the page says what it is before its program arrives, and how to serve it from a disk", async () => {
  const page = await browser.newPage({ serviceWorkers: "block" });
  await page.route(/\.wasm/, () => {});
  await page.goto(server.url, { waitUntil: "domcontentloaded" });
  assert.match(await page.locator("body").innerText(), /statistical translator.*Starting…$/s);
  for (const folder of [".", SITE]) {
    await page.goto(pathToFileURL(path.join(folder, "index.html")).href);
    const text = await page.locator("body").innerText();
    assert.ok(text.includes("cargo xtask serve") && !text.includes("Starting"), text);
  }
  await page.close();
});

pageTest("the first view has three places and three ways in, and steps at once", async (visit) => {
  assert.deepEqual(await visit.texts(".places button"), ["Explore", "Lessons", "Debug"]);
  await visit.press("ArrowRight");
  assert.equal(await visit.step(), 1);
  await assertSound(visit, "the first view");

  await visit.click("Open your files");
  await visit.page.getByRole("dialog", { name: "Files" }).waitFor();
  await visit.press("Escape");
  await visit.click("Type a sentence");
  assert.equal(await visit.page.locator(":focus").getAttribute("aria-label"), "Text to translate");
  await visit.click("Stop typing");

  await visit.click("Hide the welcome");
  await visit.reload();
  assert.equal(await visit.panel("Welcome").count(), 0);
});

pageTest("the tour shows a wrong translation, brings the views in, and puts the translation right", async (visit) => {
  await visit.click("Take the tour");
  await visit.panel("Lesson").waitFor();
  await visit.settle();
  assert.equal(await visit.text(".output .target"), "the old dog chases our cat");
  const [arrivals, seen] = [[], new Set()];
  let words = 0;
  for (let page = 1; page <= 8; page++) {
    words += (await visit.text(".guide .text")).split(" ").length;
    for (const view of ["Next phrases", "Stacks", "Timeline", "And-or graph"].filter((view) => !seen.has(view))) {
      if (await visit.panel(view).count()) arrivals.push([page, view]) && seen.add(view);
    }
    await assertSound(visit, `page ${page}`);
    await visit.click(page < 8 ? "Next" : "Explore", visit.panel("Lesson"));
  }
  assert.deepEqual(arrivals, [[2, "Next phrases"], [3, "Stacks"], [4, "Timeline"], [7, "And-or graph"]]);
  assert.ok(words < 420, `${words} words take more than two minutes to read`);
  assert.deepEqual([fragment(visit), (await visit.result()).text], ["#explore", "our cat chases the old dog"]);
});

pageTest("every place and lesson page has an address, and Back and Forward retrace the way", async (visit) => {
  await visit.choose("Example", "German: a crossing arc");
  await visit.fill("Step", 9);
  await visit.click("Compare");
  await visit.click("Debug");
  await visit.click("Lessons");
  await visit.page.getByRole("button", { name: "Compressions" }).click();
  await visit.click("TALL THE");
  await visit.click("Next");
  assert.equal(fragment(visit), "#lessons/compressions/2");

  const way = [[".guess.wrong", "#lessons/compressions/1"], [".shelf", "#lessons"], [".mode-debug", "#debug"],
    [".mode-compare", "#explore/compare"], [".mode-watch", ""]];
  for (const [selector, address] of way) {
    await travel(visit, "goBack", selector);
    assert.equal(fragment(visit), address);
  }
  assert.deepEqual([(await visit.result()).text, await visit.step()], ["she has read the letter that he wrote", 9]);
  for (const [selector] of way.toReversed().slice(1)) await travel(visit, "goForward", selector);
  await visit.reload();
  await visit.page.locator(".guess.wrong").waitFor();

  await visit.open(`${server.url}#lessons/offsets/99`);
  await visit.page.getByRole("heading", { name: "Swap the roles" }).waitFor();
  await travel(visit, "goBack", ".guess.wrong");
  await visit.open(`${server.url}#lessons/absent`);
  await visit.page.getByRole("alert").getByText("no lesson “absent”").waitFor();
});

pageTest("an address opens its place in a fresh tab", async (visit) => {
  assert.equal(await visit.text(".top [aria-current]"), "Debug Train");
}, { address: "#debug/train" });

pageTest("the keys step and play after a menu or the theme button, but not in a text field", async (visit) => {
  const system = visit.page.getByRole("combobox", { name: "System" });
  await visit.choose("System", "phrase");
  await system.focus();
  await visit.press("ArrowRight", "ArrowRight");
  assert.deepEqual([await visit.step(), await system.inputValue()], [2, "No tree (phrase)"]);

  await visit.click("Dark");
  await visit.press("Space");
  await visit.page.getByRole("button", { name: "Pause" }).waitFor();
  await visit.press("Space", "Home");
  assert.equal(await visit.page.locator("html").getAttribute("data-theme"), "dark");
  await visit.page.getByLabel("Go to event").press("End");
  await visit.settle();
  assert.equal(await visit.step(), 0);
});

pageTest("the user's sentence and files stay in the menu until they are removed", async (visit) => {
  const own = "Your sentence: MAN THE SAW";
  await visit.click("Edit");
  await visit.fill("Sentence", "MAN THE SAW");
  await visit.click("Lessons");
  await visit.page.getByRole("button", { name: "Phrases and stacks" }).click();
  await visit.panel("Lesson").waitFor();
  await visit.click("Explore");
  assert.equal((await visit.result()).text, "the man saw");

  await visit.choose("Example", "Czech: the object first");
  await visit.openFiles(scratch(long(6)).paths.toReversed());
  const fromFiles = await visit.result();
  await visit.choose("Example", "Arabic: the verb first");
  await visit.reload();
  assert.deepEqual((await menu(visit)).slice(-3, -1), [own, "Your files: long.conllu"]);
  await visit.choose("Example", "Your files: long.conllu");
  await visit.page.locator(".result", { hasText: "word1" }).waitFor();
  assert.deepEqual(await visit.result(), fromFiles);
  await visit.choose("Example", own);
  await visit.page.locator(".result", { hasText: "the man saw" }).waitFor();

  await visit.click("Files");
  await assertSound(visit, "kept work");
  await visit.click("Remove “Your files: long.conllu”");
  await visit.reload();
  assert.equal((await menu(visit)).at(-2), own);
});

pageTest("systems, settings and figures explain themselves on focus or hover", async (visit) => {
  const tip = async (element, act = "hover") => {
    await element[act]();
    return visit.page.getByRole("tooltip").textContent();
  };
  await visit.press("Tab");
  assert.match(await tip(visit.page.getByRole("combobox", { name: "System" }), "focus"), /^Hunter and Resnik's model/);
  await visit.click("Edit");
  assert.match(await tip(visit.page.getByRole("slider", { name: "Language model" })), /The weight says/);
  assert.match(await visit.text(".remarks"), /0\.7 adds ln 0\.7/);
  for (const mode of ["Edit", "Compare"]) {
    await visit.mode(mode);
    const bare = await visit.page.locator("main :is(select, input[type=number], input[type=checkbox], tbody th)")
      .evaluateAll((all) => all.filter((one) => !one.closest("[data-tip]") && !one.querySelector("[data-tip]")).map((one) => one.outerHTML));
    assert.deepEqual(bare, [], mode);
  }
});
