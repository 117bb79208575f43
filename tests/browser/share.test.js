import assert from "node:assert/strict";
import { appendFileSync, cpSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { deflateSync, gzipSync, inflateSync } from "node:zlib";

import { assertSound } from "./checks.js";
import { DATA, SITE, Visit, browser, pageTest, pleach, scratch, serve, server } from "./harness.js";
import { conllu, table } from "./sentences.js";

const PAPER = "the man saw the tall woman";
const read = (file) => readFileSync(file, "utf8");
const inflate = (link) => inflateSync(Buffer.from(link.split("#v1.")[1], "base64url")).toString();
const state = async (visit) => [await visit.result(), await visit.step(), await visit.text(".narration")];

async function shared(visit, what = "Link") {
  await visit.click("Share");
  const value = await visit.page.getByRole("textbox", { name: what, exact: true }).inputValue();
  await visit.press("Escape");
  return value;
}

/** What `look` sees in another browser, which has none of this one's files. */
async function elsewhere(url, look) {
  const other = await Visit.begin(browser, url);
  try {
    const seen = await look(other);
    assert.deepEqual(other.errors, []);
    return seen;
  } finally {
    await other.page.context().close();
  }
}

pageTest("a link, a file and a trace each hold the edits, the settings and the step", async (visit) => {
  await visit.click("Edit");
  await visit.fill("Sentence", "MAN THE GIRL TALL THE SAW");
  await visit.fill("Language model, exactly", 0.123);
  await visit.click("Watch");
  await visit.fill("Step", 23);
  const expected = await state(visit);
  await visit.page.getByRole("button", { name: "Share" }).press("Enter");
  await visit.click("Copy the link");
  const link = await visit.page.evaluate(() => navigator.clipboard.readText());
  await assertSound(visit, "the dialog");
  const [work, trace] = [await visit.download("Save as a file"), await visit.download("Export the run")];
  assert.deepEqual(JSON.parse(read(trace)).run.best, expected[0]);

  await elsewhere(link, async (other) => {
    assert.deepEqual(await state(other), expected);
    for (const file of [work, trace]) {
      await other.choose("Example", "Czech: the object first");
      await other.drop([file]);
      assert.deepEqual(await state(other), expected);
    }
    assert.equal(other.page.url(), `${server.url}#explore`);
  });
}, { permissions: ["clipboard-read", "clipboard-write"] });

pageTest("a link from a large model carries what one sentence needs", async (visit) => {
  const files = ["moses-msd.ini", "phrase-table.gz", "reordering-table.gz", "lm.arpa.gz", "dev.tr.conllu"];
  await visit.openFiles(files.map((name) => `${DATA}/moses-tr-en/${name}`));
  await visit.chooseSentence(3);
  await visit.fill("Step", 500);
  const link = await shared(visit);
  assert.ok(link.length < 150_000, `it has ${link.length} characters`);
  assert.deepEqual(await elsewhere(link, state), await state(visit));
}, { needsData: true });

pageTest("a damaged or newer link gives a message and a working page, and costs no work", async (visit) => {
  const stored = read("www/watch/tests/share/fixtures/link-v1.txt").trim();
  await visit.choose("Example", "Czech: the object first");
  const own = await visit.result();
  const bomb = `v1.${deflateSync(Buffer.alloc(9 << 20, " ")).toString("base64url")}`;
  const cases = [[stored.slice(0, -30), /link is damaged/], ["v7.x", /link has version 7/], [bomb, /limit of 8 MiB/]];
  for (const [fragment, message] of cases) {
    await visit.page.goto("about:blank");
    await visit.open(`${server.url}#${fragment}`);
    assert.match(await visit.text(".messages"), message);
    assert.deepEqual(await visit.result(), own);
  }
  await visit.open(`${server.url}#${stored}`);
  assert.equal((await visit.result()).text, "<script> saw her");
  await visit.click("Undo");
  assert.deepEqual(await visit.result(), own);

  const newer = read("www/watch/tests/share/fixtures/work-v1.json").replace('"version": 1', '"version": 2');
  await visit.openFiles(scratch({ "work.json": newer }).paths);
  assert.match(await visit.text(".messages"), /work.json: this saved work has version 2/);
});

pageTest("the embed code shows the view in a course page, and leaves the visitor's work alone", async (visit) => {
  await visit.fill("Step", 40);
  const [story, code] = [await visit.text(".narration"), await shared(visit, "Embed code")];
  await visit.choose("Example", "Czech: the object first");
  const own = await visit.result();
  const course = await serve(scratch({ "index.html": `<link rel="icon" href="data:,">${code}` }).folder);
  await visit.page.goto(course.url);
  const frame = visit.page.frameLocator("iframe");
  await frame.locator(".story[data-step='40']").waitFor();
  assert.equal((await frame.locator(".narration").textContent()).trim(), story);
  assert.equal(await frame.locator(".top").count(), 0);
  await frame.getByRole("button", { name: "Step forward" }).click();
  const way = await frame.getByRole("link", { name: "Open in Pleach" }).getAttribute("href");
  course.close();
  await visit.open(way.replace("#", "?embed#"));
  await assertSound(visit, "the embedded page");
  await visit.open(server.url);
  assert.deepEqual(await visit.result(), own);
});

pageTest("words stay text in every export", async (visit) => {
  const words = ["<script>alert(1)</script>", "\\input{x}", '"];x', "a&b", "猫"];
  await visit.openFiles(scratch({ "in.conllu": conllu(words, (i) => i - 1), "table.txt": table(words) }).paths);
  await visit.click("Last step");
  const exported = async (panel, ...formats) => {
    await visit.click("Export", visit.panel(panel));
    if (formats.length > 2) await assertSound(visit, "the dialog");
    const files = [];
    for (const format of formats) files.push(await visit.download(format));
    await visit.press("Escape");
    return files;
  };
  const [svg, png, tex] = await exported("Dependency tree", "SVG", "PNG", "TikZ");
  const drawn = await visit.page.evaluate(async ([svg, png]) => {
    const picture = new DOMParser().parseFromString(svg, "image/svg+xml");
    const image = await createImageBitmap(new Blob([new Uint8Array(png)]));
    const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
    context.drawImage(image, 0, 0);
    const pixels = new Uint32Array(context.getImageData(0, 0, image.width, image.height).data.buffer);
    return {
      tags: [...new Set([...picture.querySelectorAll("*")].map((element) => element.tagName))].sort(),
      texts: [...picture.querySelectorAll("text")].map((text) => text.textContent),
      scale: image.width / picture.documentElement.getAttribute("width"),
      hasCoveredGreen: pixels.includes(0xff4e6908),
    };
  }, [read(svg), [...readFileSync(png)]]);
  assert.deepEqual(drawn.tags, ["g", "path", "rect", "svg", "text"]);
  assert.ok(words.every((word) => drawn.texts.includes(word)));
  assert.deepEqual([drawn.scale, drawn.hasCoveredGreen], [3, true]);
  assert.ok(read(tex).includes("{\\textbackslash{}input\\{x\\}}") && !read(tex).includes("\\input"));

  assert.match(read((await exported("Stacks", "SVG"))[0]), /^<svg /);
  const [graph] = await exported("And-or graph", "DOT");
  await visit.click("Debug");
  await visit.click("Lattice");
  for (const file of [graph, ...(await exported("Lattice", "DOT"))]) {
    assert.ok(read(file).includes('\\\\input{x}') && read(file).includes('\\"];x'), file);
  }
  await visit.click("Share");
  assert.deepEqual(JSON.parse(read(await visit.download("Export the run"))).run.words, words);
});

pageTest("files open as people save them, and so does a packed model", async (visit) => {
  const fixture = (name) => read(`tests/fixtures/packed/${name}`);
  const windows = (text) => `\ufeff${text.replaceAll("\n", "\r\n")}`;
  const decode = (...args) => {
    const { text, score } = JSON.parse(pleach(["decode", "--format", "json", ...args, "tests/fixtures/packed/input.conllu"]).split("\n")[0]);
    return { text, score };
  };
  await visit.openFiles(scratch({
    "INPUT.TXT": Buffer.from(windows(fixture("input.conllu")), "utf16le"),
    "phrases (1).txt": windows(fixture("phrase-table")),
    "lm.arpa": gzipSync(fixture("lm.arpa").replaceAll("\n", "\r")),
  }).paths);
  const expected = decode("--phrase-table", "tests/fixtures/packed/phrase-table", "--lm", "tests/fixtures/packed/lm.arpa");
  assert.deepEqual(await visit.result(), expected);

  const packed = "tests/fixtures/packed/version-1.pleach";
  await visit.openFiles([packed]);
  assert.match(await visit.text(".messages"), /no sentences among the files/);
  await visit.openFiles(["tests/fixtures/packed/input.conllu"]);
  assert.deepEqual(await visit.result(), decode("--config", packed));
  const link = await shared(visit);
  assert.ok(!inflate(link).includes("petty"));
  assert.deepEqual(await elsewhere(link, (other) => other.result()), decode("--config", packed));
});

pageTest("work that version 1 left in the browser opens as it was", async (visit) => {
  const work = JSON.stringify(JSON.parse(read("www/watch/tests/share/fixtures/work-v1.json")));
  await visit.page.addInitScript((work) => {
    sessionStorage.clear();
    localStorage.setItem("pleach-work", work);
  }, work);
  await visit.reload();
  assert.equal((await visit.result()).text, "<script> saw her");
  await visit.mode("Watch");
  assert.equal(await visit.step(), 7);
});

test("the page works offline after one visit, and takes up a new release", { timeout: 300_000 }, async () => {
  const site = scratch().folder;
  cpSync(SITE, site, { recursive: true });
  const host = await serve(site);
  const visit = await Visit.begin(browser, host.url, { serviceWorkers: "allow" });
  const copies = (name) => visit.page.evaluate(async (name) => {
    const isReady = async () => {
      const names = await caches.keys();
      return navigator.serviceWorker.controller && names.length === 1 && names[0].includes(name);
    };
    while (!(await isReady())) await new Promise((resolve) => setTimeout(resolve, 100));
  }, name);
  const release = () => visit.page.evaluate(() => getComputedStyle(document.body).getPropertyValue("--release"));
  try {
    await copies(host.url);
    const script = path.join(site, "service-worker.js");
    appendFileSync(path.join(site, "style.css"), "body { --release: second }");
    writeFileSync(script, read(script).replace(/id: "\w+"/, 'id: "second"'));
    await visit.reload();
    assert.equal(await release(), "second");
    await copies("second");

    host.close();
    await visit.open(`${host.url}?theme=dark`);
    assert.deepEqual([await release(), (await visit.result()).text], ["second", PAPER]);
    assert.match(await shared(visit), /#v1\./);
    assert.deepEqual(visit.errors, []);
  } finally {
    host.close();
    await visit.page.context().close();
  }
});
