// The view of a search, on real sentences.

import assert from "node:assert/strict";

import { accessFaults, layoutFaults, unreadable } from "./checks.js";
import { SCREENS, pageTest, scratch } from "./harness.js";
import { long } from "./sentences.js";
import { TREEBANKS, openTreebank, wordsOf } from "./treebanks.js";

const WHOLE = ".region-tree, .region-graph, .region-winner, .story";

const most = (items, measure) => items.toSorted((a, b) => measure(b) - measure(a))[0];
const letters = (sentence) => wordsOf(sentence).map(({ form }) => form).join("").length;

/** The most arcs that pass over any gap between two words. */
function depth(sentence) {
  const words = wordsOf(sentence);
  const over = (gap) => words.filter(({ head }, word) => head >= 0 && Math.min(head, word) <= gap && gap < Math.max(head, word));
  return Math.max(...words.map((_, gap) => over(gap).length));
}

/** Of the sentences of 25 words, the widest and the one with the tallest tree. */
function hardest(sentences) {
  const fitting = sentences.filter((sentence) => wordsOf(sentence).length === 25);
  return [most(fitting, letters), most(fitting, depth)];
}

async function faults(visit, selector) {
  return [...(await visit.page.evaluate(unreadable, selector)), ...(await visit.page.evaluate(layoutFaults))];
}

/** Calls `check` at each step of the story, with the step's kind. Returns those kinds. */
async function followStory(visit, check) {
  await visit.click("First step");
  const kinds = [];
  while (kinds.at(-1) !== "finish") {
    if (kinds.length > 0) await visit.press("ArrowRight");
    kinds.push(await visit.text(".story .kind"));
    await check(kinds.at(-1));
  }
  return kinds;
}

const longest = (sentences) => most(sentences, (sentence) => wordsOf(sentence).length);

/** Runs in the page: used bars that cut their translation, panels that scroll, and a missing close-up. */
function hiddenDetails() {
  const all = (selector) => [...document.querySelectorAll(selector)];
  const cut = all(".option.covered .target").filter(({ textContent }) => !textContent || textContent.endsWith("…"));
  const scrolling = all(".lower .body").filter(({ scrollHeight, clientHeight }) => scrollHeight > clientHeight + 1);
  const missing = all(".close-up").length === 1 ? [] : ["there is no close-up"];
  return [...[...cut, ...scrolling].map(({ textContent }) => `not all in sight: ${textContent}`), ...missing];
}

for (const language of Object.keys(TREEBANKS)) {
  pageTest(`25 words of ${language} are read whole on a laptop, in a story of about 30 steps, and the longest sentence stays in sight`, async (visit) => {
    const sentences = await openTreebank(visit, language, (all) => [...hardest(all), longest(all)]);
    for (const [index, sentence] of sentences.slice(0, 2).entries()) {
      if (index > 0) await visit.chooseSentence(index + 1);
      const tops = new Set();
      const kinds = await followStory(visit, async () => {
        const found = await faults(visit, `${WHOLE}, .region-translation, .close-up, .stack-table, .stack-foot`);
        assert.deepEqual([...found, ...(await visit.page.evaluate(hiddenDetails))], [], `step ${await visit.step()}`);
        tops.add(await visit.page.locator(".panel-stacks").evaluate(({ offsetTop }) => offsetTop));
      });
      assert.ok(kinds.length >= 26 && kinds.length <= 34 && kinds.includes("recombine"), kinds.join());
      assert.equal(tops.size, 1, "stepping moves the regions");
      assert.deepEqual(await visit.texts(".word .form"), wordsOf(sentence).map(({ form }) => form.replaceAll(" ", "_")));
      assert.equal(await visit.page.locator(".words .arc:not(.original)").count(), 25);
      assert.ok((await visit.page.locator(".option").count()) > 25);
    }
    await visit.fill("Step", 3000);
    for (const [colorScheme, system] of [["light", "dep"], ["dark", "dep"], ["dark", "best"]]) {
      await visit.page.emulateMedia({ colorScheme });
      await visit.choose("System", system);
      assert.deepEqual([...(await faults(visit, WHOLE)), ...(await accessFaults(visit))], [], `${colorScheme}, ${system}`);
    }

    await visit.choose("System", "dep");
    await visit.chooseSentence(3);
    assert.ok((await visit.page.locator(".word").count()) >= (language === "Turkish" ? 30 : 50));
    for (const step of [0, 9000, 1e6]) {
      await visit.fill("Go to event", step);
      assert.deepEqual(await faults(visit, WHOLE), [], `the longest, step ${step}`);
    }
  }, { needsData: true });
}

pageTest("60 words take turns in rows and stay in sight, and a pointed bar shows its whole translation", async (visit) => {
  await visit.openFiles(scratch(long(60)).paths);
  await visit.choose("System", "dep-linear");
  const bar = visit.page.locator(".option[data-highlight='span 40 41']").first();
  assert.notEqual(await bar.textContent(), "word41");
  await bar.hover();
  assert.equal(await visit.text(".loupe .target"), "word41");
  await visit.click("Last step");
  assert.equal(await visit.page.locator(".word").count(), 60);
  assert.deepEqual(await faults(visit, WHOLE), []);
});

pageTest("a phone, 200% zoom and large type keep in sight what each step is about", async (visit) => {
  await openTreebank(visit, "Czech", (sentences) => hardest(sentences).slice(1));
  await visit.fill("Stack size", 20);
  const zoomed = { width: SCREENS.laptop.width / 2, height: SCREENS.laptop.height / 2 };
  for (const [name, viewport] of [["a phone", SCREENS.phone], ["200% zoom", zoomed], ["large type", SCREENS.laptop]]) {
    await visit.page.setViewportSize(viewport);
    if (name === "large type") await visit.click("Large type");
    const subjects = { extend: ".output.last", recombine: ".card.shown, .card.rival", prune: ".card.shown, .stack:has(.shown) .cut-off" };
    const kinds = await followStory(visit, async (kind) => {
      assert.deepEqual(await faults(visit, [".narration", subjects[kind] ?? []].flat().join()), [], `${name}, step ${await visit.step()}`);
      if (subjects[kind]) assert.ok(await visit.page.locator(subjects[kind]).first().isVisible(), `${name}, ${kind}`);
    });
    assert.deepEqual(Object.keys(subjects).filter((kind) => !kinds.includes(kind)), []);
    await visit.click("Next phrases");
    assert.ok(await visit.panel("Next phrases").isVisible(), name);
  }
}, { needsData: true });
