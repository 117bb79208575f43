// The package as people use it: on the main thread and in a worker, with each tool's default settings.

import assert from "node:assert/strict";
import { once } from "node:events";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { Worker } from "node:worker_threads";

import * as vite7 from "vite-7";
import * as vite8 from "vite";
import webpack from "webpack";

import { launch, serve } from "../../tests/browser/driver.js";
import { project } from "./project.js";

const TRANSLATE = `(text) => new Decoder({ table: "chat ||| cat ||| 1\\nchien ||| dog ||| 1" }).translate(text)[0].text`;
const FILES = {
  "index.html": '<!doctype html><link rel="icon" href="data:,"><script type="module" src="./main.js"></script>',
  // The message is posted at once, while the worker is still loading.
  "main.js": `
    import { Decoder } from "pleach";
    const worker = new Worker(new URL("./worker.js", import.meta.url), { type: "module" });
    worker.postMessage("chien");
    worker.onmessage = ({ data }) => (document.title = (${TRANSLATE})("chat") + " " + data);`,
  "worker.js": `
    import { Decoder } from "pleach";
    onmessage = ({ data }) => postMessage((${TRANSLATE})(data));`,
  "thread.js": `
    import { parentPort } from "node:worker_threads";
    import { Decoder } from "pleach";
    parentPort.once("message", (text) => parentPort.postMessage((${TRANSLATE})(text)));`,
};
for (const [name, text] of Object.entries(FILES)) writeFileSync(join(project, name), text);

const browser = await launch();
after(() => browser.close());

async function assertTranslates(url) {
  const page = await browser.newPage();
  const failure = new Promise((_, reject) => page.on("pageerror", reject));
  await page.goto(url);
  await Promise.race([failure, page.waitForFunction(() => document.title, null, { timeout: 120_000 })]);
  assert.equal(await page.title(), "cat dog");
  await page.close();
}

async function assertFolderTranslates(folder) {
  const host = await serve(folder);
  await assertTranslates(host.url).finally(host.close);
}

for (const [name, vite] of Object.entries({ "Vite 7": vite7, "Vite 8": vite8 })) {
  const config = { root: project, logLevel: "error", configFile: false, cacheDir: join(project, "node_modules", name) };

  test(`it works under the development server of ${name}`, async () => {
    const server = await vite.createServer({ ...config, server: { host: "127.0.0.1", port: 0 } });
    await server.listen();
    await assertTranslates(server.resolvedUrls.local[0]).finally(() => server.close());
  });

  test(`it works in a build by ${name}`, async () => {
    await vite.build({ ...config, base: "./", build: { outDir: name, reportCompressedSize: false } });
    await assertFolderTranslates(join(project, name));
  });
}

test("it works in a build by webpack", async () => {
  const path = join(project, "webpack");
  const stats = await promisify(webpack)({ mode: "production", context: project, entry: "./main.js", output: { path } });
  assert.deepEqual(stats.compilation.errors, []);
  writeFileSync(join(path, "index.html"), FILES["index.html"].replace(' type="module"', ""));
  await assertFolderTranslates(path);
});

test("it works in a worker thread of Node", async () => {
  const thread = new Worker(join(project, "thread.js"));
  thread.postMessage("chien");
  assert.deepEqual(await once(thread, "message"), ["dog"]);
});

test("a site can serve the WebAssembly from an address of its own", async () => {
  const site = join(project, "manual");
  cpSync(join(project, "node_modules/pleach"), site, { recursive: true });
  cpSync(join(site, "decoder_bg.wasm"), join(site, "elsewhere/pleach.wasm"));
  writeFileSync(join(site, "index.html"), FILES["index.html"]);
  writeFileSync(join(site, "main.js"), `
    import { Decoder, init } from "./manual.js";
    await init("elsewhere/pleach.wasm");
    document.title = (${TRANSLATE})("chat chien");`);
  await assertFolderTranslates(site);

  writeFileSync(join(project, "manual.js"), `
    export * from "pleach/manual";
    export const wasm = import.meta.resolve("pleach/decoder_bg.wasm");`);
  const { Decoder, init, wasm } = await import(pathToFileURL(join(project, "manual.js")).href);
  await init(readFileSync(new URL(wasm)));
  assert.equal(new Decoder({ table: "chat ||| cat ||| 1" }).translate("chat")[0].text, "cat");
});
