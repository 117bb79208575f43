// The package's results, errors and types, as a project that installs it sees them.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { after, test } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";

import { launch, serve } from "../../tests/browser/driver.js";
import { project } from "./project.js";

writeFileSync(join(project, "use.js"), 'export * from "pleach";');
const { Decoder } = await import(pathToFileURL(join(project, "use.js")).href);

const fixtures = fileURLToPath(new URL("../../tests/files/fixtures", import.meta.url));
const read = (name) => readFileSync(join(fixtures, name));
const names = ["pleach-v1.toml", "phrases", "reordering", "lm.arpa", "offsets", "labels"];
const files = Object.fromEntries(names.map((name) => [name, read(name)]));

test("it gives the command line's results", () => {
  const flags = "--config pleach-v1.toml --system dep --stack 9 --weight LM0=2 --n-best 3 --format json";
  const printed = execFileSync(process.env.PLEACH_BIN, ["decode", ...flags.split(" "), "input.conllu"], {
    cwd: fixtures,
    encoding: "utf8",
  });
  const options = { system: "dep", settings: { stack: 9 }, weights: { LM0: [2] } };
  const decoder = new Decoder({ ...files, phrases: gzipSync(files.phrases) }, options);
  const results = decoder.translate(read("input.conllu").toString(), 3);
  assert.equal(results[0].text, "the small cat drank the milk");
  assert.deepEqual(results, printed.trim().split("\n").map((line) => JSON.parse(line)));
});

test("a grammar gives the command line's rules", () => {
  const [grammar, input] = [join(fixtures, "../../fixtures/rules/joshua"), "malý dům vidí pes"];
  const flags = ["decode", "--rule-table", grammar, "--weight", "Glue0=-1", "--format", "json"];
  const printed = execFileSync(process.env.PLEACH_BIN, flags, { input, encoding: "utf8" });
  const [result] = new Decoder({ grammar: readFileSync(grammar) }, { weights: { Glue0: [-1] } }).translate(input);
  assert.equal(result.rules[0].rule, "[1] vidí [2] → [2] sees [1]");
  assert.deepEqual(result, JSON.parse(printed));
});

test("in a browser it gives the same results as in Node", async () => {
  const [server, browser] = await Promise.all([serve(join(project, "node_modules/pleach")), launch()]);
  after(() => browser.close().finally(server.close));
  const texts = Object.fromEntries(names.map((name) => [name, files[name].toString()]));
  const input = read("input.conllu").toString();
  const page = await browser.newPage();
  await page.goto(`${server.url}package.json`);
  const translate = async ([entry, texts, input]) => new (await import(entry)).Decoder(texts).translate(input);
  const results = await page.evaluate(translate, [`${server.url}browser.js`, texts, input]);
  assert.deepEqual(results, new Decoder(files).translate(input));
});

test("raw text is tokenised, and its translation is cased and detokenised", () => {
  const table = "der Hund ||| the dog ||| 0.8\nbellt ||| barks ||| 0.9";
  const [result] = new Decoder({ table }, { raw: true }).translate("der Hund bellt!");
  assert.deepEqual([result.source, result.text], [["der", "Hund", "bellt", "!"], "The dog barks!"]);
});

test("odd raw lines keep their places, and one that is too long is named", () => {
  const decoder = new Decoder({ table: "Hund ||| dog ||| 0.8" }, { raw: true, settings: { "distortion-limit": 0 } });
  const texts = decoder.translate("\n🙂\n\u00a0\nHund, Москва 中文!\n").map((result) => result.text);
  assert.deepEqual(texts, ["", "🙂", "", "Dog, Москва 中文!"]);
  assert.throws(() => decoder.translate(`Hund\n${"a, ".repeat(200)}`), /input:2: .*400 words/);
});

test("bad input throws a located error, and the decoder goes on", () => {
  assert.throws(() => new Decoder({ ...files, offsets: "obj 0 1" }), /^Error: offsets:1: /);
  assert.throws(() => new Decoder(files, { settings: { stak: 1 } }), /no setting `stak`/);
  assert.throws(() => new Decoder({ phrases: 5 }), /not a string or a Uint8Array/);
  const decoder = new Decoder({ phrases: files.phrases });
  assert.throws(() => decoder.translate("1\ta\t_\t_\t_\t_\t1\tdep\t_\t_"), /input:1: .*cycle/);
  assert.equal(decoder.translate("Kedi")[0].text, "Kedi");
  assert.match(decoder.warnings.join(), /lower-cased/);
});

test("an error names the choice that a file needs, and the settings make it", () => {
  const latin1 = (text) => Buffer.from(text, "latin1");
  const table = { table: latin1("süß ||| sweet ||| -0.1\n") };
  const settings = { encoding: "latin1" };
  assert.throws(() => new Decoder(table), { missingChoice: "encoding" });
  assert.throws(() => new Decoder(table, { settings }), { missingChoice: "table-scores" });
  const decoder = new Decoder(table, { settings: { ...settings, "table-scores": "log10" } });
  assert.deepEqual([latin1("süß"), "süß"].map((input) => decoder.translate(input)[0].text), ["sweet", "sweet"]);
});

test("its types describe a real result, and refuse a misuse", () => {
  const [result] = new Decoder(files).translate(read("input.cyro"), 2);
  const program = `
    import { Decoder, type Result } from "pleach";
    export const real: Result = ${JSON.stringify(result)};
    export const score: number = new Decoder({ table: "" }).translate("a", 2)[0].score;
    // @ts-expect-error
    new Decoder("table");`;
  writeFileSync(join(project, "typed.ts"), program);
  const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
  const flags = "--strict --noEmit --module nodenext --lib es2022 typed.ts";
  execFileSync(process.execPath, [tsc, ...flags.split(" ")], { cwd: project, stdio: "inherit" });
});
