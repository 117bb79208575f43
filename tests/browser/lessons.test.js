// The site's lessons, and a lecturer's own.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";

import { assertSound, layoutFaults } from "./checks.js";
import { SCREENS, Visit, browser, pageTest, scratch } from "./harness.js";

const OWN = readFileSync("tests/fixtures/lessons/version-1.lesson", "utf8");
const SHELF = JSON.parse(readFileSync("www/static/lessons.json", "utf8"));

async function begin(visit, title) {
  await visit.page.getByRole("button", { name: title }).click();
  await visit.page.locator(".guide").waitFor();
  await visit.settle();
}

async function pick(visit, text) {
  await visit.page.getByLabel("Open a lesson of your own").setInputFiles(scratch({ "own.lesson": text }).paths);
  await visit.settle();
}

pageTest("the keyboard takes a reader through every page of every lesson", async (visit) => {
  await visit.click("Lessons");
  assert.ok(SHELF.length >= 8);
  for (const { title } of SHELF.slice(1)) {
    await begin(visit, title);
    let questions = 0;
    while (await visit.page.locator(".guide").count()) {
      const place = `${title}: ${await visit.text(".guide h3:focus")}`;
      assert.deepEqual(await visit.page.evaluate(layoutFaults), [], place);
      if (await visit.page.locator(".guess").count()) {
        assert.equal(await visit.page.locator(".sequel, .guess.right").count(), 0);
        await visit.press("Tab", "Enter");
        assert.match(await visit.text(".sequel:focus"), /^(Right|Not so)\. /, place);
        assert.deepEqual(await visit.page.evaluate(layoutFaults), [], place);
        questions++;
      }
      assert.ok(await visit.page.locator(".lesson .picture").count(), place);
      assert.equal(await visit.page.getByRole("alert").count(), 0, place);
      await visit.page.locator(".pager button").last().focus();
      await visit.press("Enter");
    }
    assert.ok(questions > 0, title);
  }
});

pageTest("an answer sets the real views, and is remembered", async (visit) => {
  await visit.click("Lessons");
  await begin(visit, "Contiguity and valid choices");
  assert.equal(await visit.page.locator(".word.covered").count(), 0);
  await visit.click("THE or SAW");
  assert.match(await visit.text(".sequel"), /^Not so\. SAW would come between/);
  assert.equal(await visit.text(".word.covered .form"), "WOMAN TALL");
  assert.equal(await visit.text(".panel-next .chip.open"), await visit.text(".guess.right span[dir]"));
  await assertSound(visit, "an answered page");
  await visit.click("Next");
  await visit.click("Back");
  assert.equal(await visit.page.locator(".guess.wrong").count(), 1);
  await visit.click("Start this page again");
  assert.equal(await visit.page.locator(".sequel, .word.covered").count(), 0);
}, { colorScheme: "dark" });

pageTest("a lecturer's file is refused at its line, mended, dropped and saved", async (visit) => {
  await visit.click("Lessons");
  await pick(visit, OWN.replace("@system dep", "@sistem dep"));
  assert.match(await visit.text("[role=alert]"), /^own\.lesson:6: there is no direction `@sistem`/);
  await pick(visit, OWN.replace("lesson 1", "lesson 3"));
  assert.match(await visit.text("[role=alert]"), /pleach-lesson version 3, and this release reads up to 2/);
  await pick(visit, Buffer.from(`\ufeff${OWN}`, "utf16le"));
  assert.equal(await visit.page.getByRole("alert").count(), 0);
  assert.equal(await visit.text(".guide h2"), "Every <b>part</b> of the format");
  await visit.click("All lessons");

  await visit.click("Explore");
  await visit.page.evaluate((text) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([text], "own.lesson"));
    dispatchEvent(new DragEvent("drop", { dataTransfer, cancelable: true }));
  }, OWN);
  await visit.settle();
  await visit.click("The subject");
  assert.equal(await visit.text(".output .target"), "<script>");
  assert.match(await visit.text(".guide .text"), /<script>alert\(1\)<\/script>.*<img src=x>/);
  assert.equal(await visit.page.locator("main :is(script, img)").count(), 0);

  const download = visit.page.waitForEvent("download");
  await visit.click("Save the lesson's file");
  assert.equal(readFileSync(await (await download).path(), "utf8"), OWN);
});

pageTest("a lecturer's lesson travels in a link, with its page and its answer", async (visit) => {
  await visit.click("Lessons");
  await pick(visit, OWN);
  await visit.click("The verb");
  await visit.click("Share");
  const link = await visit.page.getByRole("textbox", { name: "Link", exact: true }).inputValue();
  const student = await Visit.begin(browser, link);
  await student.page.locator(".guess.wrong").waitFor();
  assert.equal(await student.text(".output .target"), "<script>");
  await student.click("Next");
  assert.equal(await student.text(".story .kind"), "prune");
  assert.deepEqual(student.errors, []);
  await student.page.context().close();
});

const v1 = readFileSync("www/watch/tests/share/fixtures/lesson-link-v1.txt", "utf8").trim();
pageTest("a link of version 1 into a built-in lesson opens on its page and step", async (visit) => {
  await visit.page.locator(".guess.right").waitFor();
  assert.deepEqual([await visit.text(".guide h3"), await visit.step()], ["Recombination loses nothing", 22]);
  assert.match(await visit.text(".narration"), /^h13 is recombined into h3/);
}, { address: `#${v1}` });

pageTest("a turn is checked as it is taken, and the first lesson's translation is put right", async (visit) => {
  const choose = async (target) => {
    await visit.page.locator("button.candidate", { has: visit.page.getByText(target, { exact: true }) }).first().click();
    await visit.settle();
    return visit.text(".verdict");
  };
  assert.match(await choose("the old dog"), /^Not that: you have the old dog/);
  await assertSound(visit, "a turn gone astray");
  await visit.click("Take back");
  assert.match(await choose("our cat"), /^Right so far/);
  await choose("chases");
  assert.match(await choose("the old dog"), /^✓ Done/);

  await visit.click("Next");
  assert.match(await visit.text(".verdict"), /^Not yet: this system gives the old dog chases our cat/);
  await visit.choose("System", "dep");
  assert.match(await visit.text(".verdict"), /^✓ Done/);
  assert.equal((await visit.result()).text, "our cat chases the old dog");
  await assertSound(visit, "a turn done");
}, { address: "#lessons/phrases/4" });

/** Runs in the page: the share of the window that an element shows in, after any clipping by the figure. */
function shareInSight(selector) {
  const element = document.querySelector(selector);
  const boxes = [element, element.closest(".lesson-figure, .guide")].map((box) => box.getBoundingClientRect());
  const extent = (start, end, limit) =>
    Math.max(0, Math.min(limit, ...boxes.map((box) => box[end])) - Math.max(0, ...boxes.map((box) => box[start])));
  return (extent("left", "right", innerWidth) * extent("top", "bottom", innerHeight)) / (innerWidth * innerHeight);
}

for (const [name, viewport] of [["a phone", SCREENS.phone], ["a laptop at 200% zoom", { width: 683, height: 384 }]]) {
  pageTest(`on ${name} a lesson's figure stays in sight of its text`, async (visit) => {
    for (let page = 1; page <= 8; page++) {
      await visit.page.locator(".guide h3").waitFor();
      await visit.page.locator(".guide .text p").last().scrollIntoViewIfNeeded();
      const subject = (await visit.page.locator(".emphasised").count()) ? ".emphasised" : ".lesson-figure :is(.sentence, .panel)";
      const [text, figure] = [await visit.page.evaluate(shareInSight, ".guide .text"), await visit.page.evaluate(shareInSight, subject)];
      assert.ok(text > 0.2 && figure > 0.05, `page ${page}: ${text}, ${figure}`);
      assert.deepEqual(await visit.page.evaluate(layoutFaults), [], `page ${page}`);
      await visit.click(page < 8 ? "Next" : "Explore", visit.panel("Lesson"));
    }
    const controls = await Promise.all([".top", ".transport"].map((part) => visit.page.locator(part).boundingBox()));
    assert.ok(controls[0].height + controls[1].height < 0.3 * viewport.height, JSON.stringify(controls));
  }, { viewport, address: "#lessons/tour" });
}
