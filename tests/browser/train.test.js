import assert from "node:assert/strict";
import { cpSync, readdirSync } from "node:fs";
import path from "node:path";

import { assertSound } from "./checks.js";
import { DATA, pageTest, pleach, scratch, serve } from "./harness.js";

const sample = (name) => `samples/everyday/${name}.conllu`;
const shown = (visit) => visit.texts(".rendering dd");

async function trained(visit) {
  await visit.page.locator(".rendering, .message.failure").waitFor({ timeout: 280_000 });
  await visit.settle();
}

/** Answers every request that would leave this machine from a folder on loopback, and lists them. */
async function mockCatalogue(visit, folder) {
  const [mock, asked] = [await serve(folder), []];
  visit.page.context().on("close", mock.close);
  await visit.page.context().route(({ hostname }) => hostname !== "127.0.0.1", async (route) => {
    asked.push(route.request().url());
    const answer = await fetch(mock.url + path.basename(route.request().url()));
    const headers = { "access-control-allow-origin": "*" };
    await route.fulfill({ status: answer.status, headers, body: Buffer.from(await answer.arrayBuffer()) });
  });
  return asked;
}

pageTest("the built-in treebank gives the command line's model, which is kept and saved", async (visit) => {
  await visit.mode("Train");
  await visit.page.getByRole("checkbox", { name: "Extraction filter" }).press("Space");
  await visit.page.getByRole("checkbox", { name: "Dependency-aware alignment" }).press("Space");
  await visit.choose("Pre-ordering", "by offsets");
  await visit.page.getByRole("button", { name: "Start training" }).press("Enter");
  await visit.page.getByRole("progressbar", { name: "Training" }).waitFor();
  await visit.press("Enter");
  assert.deepEqual(await visit.texts(".launcher, .rendering, .messages"), ["", "Start training"]);
  await visit.press("Enter");
  await trained(visit);
  await assertSound(visit, "a trained model");

  const { folder } = scratch();
  const options = ["--extraction-filter", "--dependency-prior", "--preorder", "offsets"];
  pleach(["train", "--source", sample("train.tr"), "--target", sample("train.en"), "--out", folder, ...options]);
  const decode = (...config) => pleach(["decode", "--config", ...config, sample("test.tr")]).split("\n");
  const expected = decode(`${folder}/pleach.toml`, "--system", "best");
  const references = pleach(["inspect", sample("test.en")]).trim().split("\n").map(JSON.parse);
  for (const index of [0, 1, 2]) {
    const [, translation, reference] = await shown(visit);
    assert.deepEqual([translation, reference], [expected[index], references[index].words.join(" ")]);
    await visit.click("Next sentence");
  }
  assert.deepEqual(decode(await visit.download("Save the model")), expected);
  const { paths: [output] } = scratch({ "output.txt": expected.join("\n") });
  const bleu = pleach(["eval", "--reference", sample("test.en"), output]).match(/BLEU\D*([\d.]+)/)[1];
  await visit.page.locator(".bleu .figure").waitFor();
  assert.ok(Math.abs(Number(await visit.text(".bleu .figure")) - Number(bleu)) < 0.06, bleu);

  await visit.choose("Example", "Czech: the object first");
  await visit.reload();
  assert.ok((await visit.texts("[aria-label=Example] option")).includes("Your trained model"));
  await visit.click("The one that you trained last");
  await trained(visit);
  assert.equal((await shown(visit))[1], expected[0]);
});

pageTest("two dropped treebanks are trained on, unless they do not pair up", async (visit) => {
  await visit.mode("Train");
  await visit.drop([sample("dev.en"), sample("train.tr")], ".panel-held-out");
  await visit.click("Start training");
  await trained(visit);
  assert.match(await visit.text(".messages"), /dev.en.conllu:\d+: sentence 1 /);
  await visit.click("Dismiss");
  await visit.page.getByLabel("Target treebank").setInputFiles(sample("dev.tr"));
  await visit.click("Swap");
  assert.deepEqual(await visit.texts(".treebank bdi"), ["dev.tr.conllu", "dev.en.conllu"]);
  await assertSound(visit, "two files");
  await visit.click("Start training");
  await trained(visit);
  assert.equal(await visit.text(".pager"), "1 of 5");
});

pageTest("the catalogue is fetched only on a click, and a wrong file is refused", async (visit) => {
  const names = ["cs_pud-ud-test.conllu", "en_pud-ud-test.conllu"];
  const asked = await mockCatalogue(visit, scratch(Object.fromEntries(names.map((name) => [name, "altered"]))).folder);
  await visit.mode("Train");
  await visit.page.getByRole("radio", { name: /Czech/ }).check();
  await assertSound(visit, "the catalogue");
  assert.match(await visit.text(".about"), /UD_Czech-PUD, CC BY-SA 4.0, annotated by/);
  assert.deepEqual(asked, []);
  await visit.click("Fetch and train");
  await trained(visit);
  assert.deepEqual(asked.map((url) => path.basename(url)), names);
  assert.match(await visit.text(".messages"), /cs_pud-ud-test.conllu: its SHA-256 checksum is/);
});

// A development build takes minutes over it.
if (process.env.PLEACH_RELEASE) {
  pageTest("Atis is fetched and trained on, and keeps its credit", async (visit) => {
    const { folder } = scratch();
    for (const treebank of ["atis-tr", "atis-en"].map((name) => `${DATA}/ud/${name}`)) {
      readdirSync(treebank).forEach((name) => cpSync(`${treebank}/${name}`, `${folder}/${name}`));
    }
    await mockCatalogue(visit, folder);
    await visit.mode("Train");
    await visit.page.getByRole("radio", { name: /Atis/ }).check();
    await visit.click("Fetch and train");
    await trained(visit);
    assert.equal(await visit.text(".pager"), "1 of 586");
    assert.match(await visit.text(".panel-held-out .credit"), /UD_Turkish-Atis.*UD_English-Atis/);
  }, { needsData: true });
}

pageTest("a ready model is offered only where the site has one", async (visit) => {
  const offer = visit.page.getByRole("button", { name: /trained and tuned on Atis/ });
  await visit.mode("Train");
  assert.equal(await offer.count(), 0);

  const files = { "model.pleach": "version-1.pleach", "held-out": "input.conllu" };
  const index = { credit: ["With thanks."], files: Object.entries(files).map(([name, file]) => ({ name, url: `ready/${file}` })) };
  await visit.page.route("**/ready.json", (route) => route.fulfill({ json: index }));
  await visit.page.route("**/ready/*", (route) => route.fulfill({ path: `tests/fixtures/packed/${path.basename(route.request().url())}` }));
  await visit.reload();
  await offer.click();
  await trained(visit);
  assert.match(await visit.text(".panel-plan"), /With thanks\./);
  const expected = pleach(["decode", "--config", "tests/fixtures/packed/version-1.pleach", "tests/fixtures/packed/input.conllu"]);
  assert.equal((await shown(visit))[1], expected.split("\n")[0]);
});
