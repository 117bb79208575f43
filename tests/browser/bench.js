// Measures the page, and prints Markdown. `cargo xtask bench browser` runs it on a release build.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";

import { DATA, PROGRAM, Visit, firstView, launch, pleach, scratch, serve } from "./driver.js";
import { serveSlowly, timeToFirstStep } from "./first-step.js";
import { installStopwatch, startDecoder } from "./stopwatch.js";

const ROUNDS = 5;
const EVERYDAY_TEXTS = [
  "The old teacher who lived in the village gave a red book to my sister",
  "My friend did not buy the expensive car yesterday because the brown horse is fast",
  "The hungry children will eat the delicious cake in the garden with my father tomorrow",
];
const server = await serve();

const quantile = (values, q) => values.toSorted((a, b) => a - b)[Math.floor(q * (values.length - 1))];
const median = (values) => quantile(values, 0.5);
const ms = (time) => `${time.toFixed(time < 100 ? 1 : 0)} ms`;
const spread = (times) => `${ms(median(times))} median, ${ms(quantile(times, 0.95))} at the 95th percentile`;
const row = (...cells) => console.log(`| ${cells.join(" | ")} |`);
const system = (folder, ...names) => names.map((name) => `${DATA}/${folder}/${name}`);
const CZECH = system("moses-cs-en", "moses.ini", "phrase-table.gz", "lm.arpa.gz", "dev.cs.conllu");
const PACKED_CZECH = process.env.PLEACH_PACKED_CZECH;
const TURKISH = system("moses-tr-en", "moses.ini", "phrase-table.gz", "lm.arpa.gz", "dev.tr.conllu");

/** Each measure gets a browser of its own, so that no cache or memory carries over. */
async function inBrowser(measure) {
  const browser = await launch();
  try {
    const session = await browser.newBrowserCDPSession();
    const renderers = async () => {
      const { processInfo } = await session.send("SystemInfo.getProcessInfo");
      return processInfo.filter(({ type }) => type === "renderer");
    };
    await measure(browser, renderers);
  } finally {
    await browser.close();
  }
}

async function openInOwnWorker(page, files) {
  if (!(await page.locator("#own").count())) {
    await page.evaluate(() => document.body.insertAdjacentHTML("beforeend", "<input id=own type=file multiple>"));
  }
  await page.setInputFiles("#own", files);
  return page.evaluate(startDecoder);
}

function nativeMilliseconds(args) {
  const script = '"$0" "$@" >/dev/null 2>&1 </dev/null; times';
  const children = execFileSync("bash", ["-c", script, PROGRAM, ...args], { encoding: "utf8" }).split("\n")[1];
  return [...children.matchAll(/(\d+)m([\d.]+)s/g)].reduce((sum, [, m, s]) => sum + 60_000 * m + 1000 * s, 0);
}

async function decoding(name, files) {
  await inBrowser(async (browser, renderers) => {
    const { page } = await Visit.begin(browser, server.url);
    await openInOwnWorker(page, files);
    const decode = ["decode", "--threads", "1", "--config", files[0]];
    const expected = pleach([...decode, "--format", "json", files.at(-1)]).trim().split("\n").map(JSON.parse);
    const output = await page.evaluate(() => globalThis.translate());
    assert.deepEqual(output.map(({ Ok }) => Ok), expected.map(({ text, score }) => [text, score]));

    const cpu = async () => 1000 * (await renderers()).reduce((sum, { cpuTime }) => sum + cpuTime, 0);
    const [wasm, native] = [[], []];
    const tripled = scratch({ input: readFileSync(files.at(-1), "utf8").repeat(3) }).paths[0];
    for (let round = 0; round < ROUNDS; round++) {
      const start = await cpu();
      for (let pass = 0; pass < 3; pass++) await page.evaluate(async () => (await globalThis.translate()).length);
      wasm.push((await cpu()) - start);
      native.push(nativeMilliseconds([...decode, tripled]) - nativeMilliseconds(decode));
    }
    const each = (times) => (median(times) / 3 / expected.length).toFixed(2);
    const ratio = (median(wasm) / median(native)).toFixed(2);
    row(`WebAssembly over native CPU time, ${name}, same texts and scores`, `${ratio} (${each(wasm)} and ${each(native)} ms a sentence)`, "1.5");
  });
}

async function firstVisit() {
  await inBrowser(async (browser) => row("The first view, gzipped", `${Math.round((await firstView(browser)) / 1000)} KB`, "2,500 KB"));
  const [slow, times] = [await serveSlowly(), []];
  for (let round = 0; round < ROUNDS; round++) {
    await inBrowser(async (browser) => times.push(await timeToFirstStep(browser, slow.url)));
  }
  slow.close();
  row("From the first request to the first step, at 20 Mbit/s with nothing cached", ms(median(times)), "1.5 s");
}

async function loading(visit, name, files) {
  await visit.click("Files");
  await visit.page.evaluate(() => {
    const seen = (globalThis.seen = { longest: 0, reports: new Set(), start: 0 });
    addEventListener("change", () => (seen.start = seen.last = performance.now()), { capture: true, once: true });
    clearInterval(globalThis.pulse);
    globalThis.pulse = setInterval(() => {
      if (!seen.start) return;
      seen.longest = Math.max(seen.longest, performance.now() - seen.last);
      seen.last = performance.now();
      seen.reports.add(document.querySelector(".progress")?.outerHTML);
    }, 4);
  });
  await visit.page.getByLabel("Open files").setInputFiles(files);
  await visit.settle();
  const [longest, reports, time] = await visit.page.evaluate(() => {
    clearInterval(globalThis.pulse);
    const { longest, reports, start, last } = globalThis.seen;
    return [longest, reports.size - 1, last - start];
  });
  row(`The longest block of the main thread while ${name} opens`, `${ms(longest)}; it opens in ${ms(time)}, with ${reports} progress reports`, "100 ms");
}

async function opening(browser) {
  const { page } = await Visit.begin(browser, server.url);
  const [input] = scratch({ "input.txt": ".\n" }).paths;
  const [text, packed] = [[], []];
  for (let round = 0; round < ROUNDS; round++) {
    text.push(await openInOwnWorker(page, [...CZECH.slice(0, -1), input]));
    packed.push(await openInOwnWorker(page, [PACKED_CZECH, input]));
  }
  const ratio = (median(packed) / median(text)).toFixed(2);
  row("The worker's time to open the Czech model, packed over text", `${ratio} (${ms(median(packed))} and ${ms(median(text))})`, "0.1");
}

async function move(visit) {
  await visit.choose("Step by", "event");
  return visit.page.evaluate(async () => {
    const slider = document.querySelector(".transport [type=range]");
    const [steps, drags, jumps, last] = [[], [], [], Number(slider.max)];
    const press = () => document.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowRight" }));
    const scrub = (share) => globalThis.timeToPaint(".story", () => globalThis.slide(slider, Math.floor(share * (last - 3))));
    for (let jump = 1; jump <= 100; jump++) {
      jumps.push(await scrub((jump * 0.618034) % 1));
      for (let i = 0; i < 2; i++) steps.push(await globalThis.timeToPaint(".story", press));
    }
    for (let move = 0; move < 200; move++) drags.push(await scrub(move / 200));
    return { steps, drags, jumps };
  });
}

async function stepping(visit, name) {
  const { steps, drags, jumps } = await move(visit);
  const events = (await visit.text(".position")).replace("of ", "");
  row(`A step, ${name} (${events} events)`, spread(steps), "16 and 50 ms");
  row("A scrub through that run, in 200 moves", spread(drags), "16 and 50 ms");
  row("A jump to a far step of it", spread(jumps), "16 and 50 ms");
}

async function sliding(visit) {
  await visit.click("Edit");
  const times = await visit.page.getByRole("slider", { name: /Language model/ }).evaluate(async (slider) => {
    const [times, start] = [[], Number(slider.value)];
    for (let move = 1; move <= 20; move++) {
      const slide = () => globalThis.slide(slider, start + (1 + (move % 5)) * 0.05);
      times.push(await globalThis.timeToPaint(".result", slide));
      await new Promise((resolve) => setTimeout(resolve, 200));
    }
    globalThis.slide(slider, start);
    return times;
  });
  row("From a moved weight to its new translation, on that sentence", spread(times), "100 ms");
  await visit.click("Watch");
}

/** `open` opens the Czech files. */
async function thirtyWords(browser, open) {
  const visit = await Visit.begin(browser, server.url);
  await visit.page.evaluate(installStopwatch);
  await open(visit);
  const sentences = pleach(["inspect", CZECH.at(-1)]).trim().split("\n").map(JSON.parse);
  await visit.chooseSentence(1 + sentences.findIndex(({ words }) => words.length === 30));
  return visit;
}

async function recordMillionEvents(visit) {
  const events = async () => Number(await visit.page.getByLabel("Step", { exact: true }).getAttribute("max"));
  await visit.choose("Search", "plain");
  for (let stack = 100; (await events()) < 1_000_000; ) await visit.fill("Stack size", (stack += 25));
}

async function navigating(browser) {
  const visit = await thirtyWords(browser, (visit) => visit.openFiles(CZECH));
  await stepping(visit, "30 Czech words, stack 100, cube pruning");
  await sliding(visit);
  const elements = async () => {
    await visit.click("Last step");
    return visit.page.locator("*").count();
  };
  const few = await elements();
  await recordMillionEvents(visit);
  await stepping(visit, "the same sentence, plain search");
  row("Elements on the page at the last step of those two runs", `${few} and ${await elements()}`, "no growth");
}

/** Linux keeps no peak of private memory, so it is sampled. */
async function memory(browser, renderers, name, files) {
  const megabytes = (field, { id }) => 1024e-6 * readFileSync(`/proc/${id}/status`, "utf8").match(`${field}:\\s*(\\d+)`)[1];
  const visit = await thirtyWords(browser, (visit) => loading(visit, name, files));
  const [tab] = (await renderers()).toSorted((a, b) => megabytes("RssAnon", b) - megabytes("RssAnon", a));
  let peak = 0;
  const sampler = setInterval(() => (peak = Math.max(peak, megabytes("RssAnon", tab))), 20);
  await recordMillionEvents(visit);
  await move(visit);
  clearInterval(sampler);
  const figure = `${Math.round(peak)} MB (${Math.round(megabytes("VmHWM", tab))} MB with shared pages)`;
  row("The tab's peak private memory, with that model and the plain search's run", figure, "300 MB");
}

/** Types the last five words of each text key by key. A key's time ends when its translation is painted. */
async function typing(visit, name, texts) {
  await visit.page.evaluate(installStopwatch);
  const times = await visit.page.getByLabel("Text to translate").evaluate(async (box, texts) => {
    const times = [];
    for (const text of texts) {
      for (let end = text.split(" ", 10).join(" ").length + 2; end <= text.length; end++) {
        if (text[end - 1] === " ") continue;
        times.push(await globalThis.timeToPaint(".sentence", () => globalThis.slide(box, text.slice(0, end))));
        await new Promise((resolve) => setTimeout(resolve, 150));
      }
    }
    return times;
  }, texts);
  row(`Typing 15 words, from a key to its tree, graph and translation, ${name}`, spread(times), "100 ms");
}

async function typingEveryday(browser) {
  const visit = await Visit.begin(browser, server.url);
  const start = performance.now();
  await visit.page.getByLabel("Text to translate").fill("The");
  await visit.page.locator(".typing output").waitFor();
  row("From the first key to its translation, while the small model is trained", `${((performance.now() - start) / 1000).toFixed(1)} s`, "");
  await typing(visit, "small model", EVERYDAY_TEXTS);
}

/** The worker is a thread of the tab's process, so this counts the page's own work too. */
async function training(browser, renderers, hasParser) {
  const visit = await Visit.begin(browser, server.url);
  await visit.mode("Train");
  await visit.page.getByRole("checkbox", { name: "Parser" }).setChecked(hasParser);
  await visit.page.getByRole("radio", { name: "Two of your own" }).check();
  for (const [side, language] of [["Source", "tr"], ["Target", "en"]]) {
    await visit.page.getByLabel(`${side} treebank`).setInputFiles(`${DATA}/ud/atis-${language}/${language}_atis-ud-train.conllu`);
  }
  const cpu = async () => (await renderers()).reduce((sum, { cpuTime }) => sum + cpuTime, 0);
  const start = await cpu();
  await visit.click("Start training");
  await visit.page.locator(".rendering").waitFor({ timeout: 600_000 });
  const time = `${((await cpu()) - start).toFixed(1)} s`;
  if (!hasParser) return row("CPU time from the click that trains on Atis, with no parser, to its first translation", time, "15 s");
  row("The same with the parser", time, "");
  await visit.click("Watch the search");
  const sentences = pleach(["inspect", TURKISH.at(-1)]).trim().split("\n").map(JSON.parse);
  const texts = sentences.filter(({ words }) => words.length === 15).map(({ words }) => words.join(" "));
  await typing(visit, "that Atis model", texts.slice(0, 3));
}

row("measure", "figure", "aim");
row("---", "---", "---");
await decoding("Turkish", TURKISH);
await decoding("Czech", CZECH);
await firstVisit();
await inBrowser(navigating);
await inBrowser((...tab) => memory(...tab, "the Czech model", CZECH));
await inBrowser((...tab) => memory(...tab, "the packed Czech model", [PACKED_CZECH, CZECH.at(-1)]));
await inBrowser(opening);
for (const hasParser of [false, true]) await inBrowser((...tab) => training(...tab, hasParser));
await inBrowser(typingEveryday);
server.close();
