// The page under the hosts that people really put it on.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { test } from "node:test";

import { PROGRAM, SITE, Visit, browser, pageTest, scratch, serve, server } from "./harness.js";

const PAPER = "the man saw the tall woman";
const SLOW = { timeout: 300_000 };

function copyOfSite() {
  const site = scratch().folder;
  cpSync(SITE, site, { recursive: true });
  return site;
}

/** Waits until this many service workers are active, and as many copies of the page are kept. */
function offlineCopies(page, count) {
  return page.evaluate(async (count) => {
    const isSo = async () => {
      const active = (await navigator.serviceWorker.getRegistrations()).filter((one) => one.active?.state === "activated");
      return active.length === count && (await caches.keys()).length === count;
    };
    while (!(await isSo())) await new Promise((resolve) => setTimeout(resolve, 100));
  }, count);
}

pageTest("every script and program is fetched under the address of its release", async (visit) => {
  const addresses = await visit.page.evaluate(() => performance.getEntriesByType("resource").map(({ name }) => name));
  const code = addresses.map((address) => new URL(address)).filter(({ pathname }) => /\.(js|css|wasm)$/.test(pathname));
  assert.ok(code.length >= 6, addresses.join());
  const releases = [...new Set(code.map(({ searchParams }) => searchParams.get("release")))];
  assert.match(releases.join(), /^[0-9a-f]{16}$/);
});

pageTest("an open tab starts its later workers without asking the host again", async (visit) => {
  const before = server.requests.length;
  const reply = await visit.page.evaluate(async () => {
    const { name } = performance.getEntriesByType("resource").find(({ name }) => name.includes("programs.js"));
    const worker = (await import(name)).startWorker("later");
    worker.postMessage({ Request: { name: "no such request", body: null } });
    return new Promise((resolve) => (worker.onmessage = ({ data }) => resolve(data.Failure.problem)));
  });
  assert.match(reply, /no such request/);
  assert.deepEqual(server.requests.slice(before), []);
});

test("a worker of another release is refused", SLOW, async () => {
  const site = copyOfSite();
  const program = readFileSync(path.join(site, "worker_bg.wasm"));
  program.write("another release.", program.length - 16);
  writeFileSync(path.join(site, "worker_bg.wasm"), program);
  const [host, page] = await Promise.all([serve(site), browser.newPage({ serviceWorkers: "block" })]);
  try {
    await page.goto(host.url);
    await page.getByText(/a new release came out.*reloading/).waitFor({ timeout: 120_000 });
  } finally {
    await page.close();
    host.close();
  }
});

test("a host that forbids the worker is told so, and not that memory is short", SLOW, async () => {
  for (const policy of ["worker-src 'self'", "script-src 'self' 'unsafe-inline' 'wasm-unsafe-eval' blob:"]) {
    const host = await serve(SITE, (response, body) => response.setHeader("content-security-policy", policy).end(body));
    const page = await browser.newPage();
    try {
      await page.goto(host.url);
      assert.match(await page.locator(".message.failure").textContent(), /the decoder could not start.*Content-Security-Policy/);
    } finally {
      await page.close();
      host.close();
    }
  }
});

test("the page decodes in a sandboxed iframe", SLOW, async () => {
  const host = await serve(SITE, (response, body) => response.setHeader("access-control-allow-origin", "*").end(body));
  const frame = `<iframe sandbox="allow-scripts" width="1300" height="740" src="${host.url}"></iframe>`;
  const course = await serve(scratch({ "index.html": frame }).folder);
  const page = await browser.newPage();
  const errors = [];
  page.on("pageerror", (error) => errors.push(String(error)));
  try {
    await page.goto(course.url);
    const inner = page.frameLocator("iframe");
    await inner.getByRole("slider", { name: "Step" }).press("End", { timeout: 120_000 });
    await inner.locator(".story", { hasText: PAPER }).waitFor();
    await inner.getByRole("button", { name: "Lessons" }).or(inner.getByRole("link", { name: "Lessons" })).first().click();
    assert.deepEqual(errors, []);
  } finally {
    await page.close();
    [host, course].forEach((one) => one.close());
  }
});

test("the offline copy leaves when another project takes over its address", SLOW, async () => {
  const site = copyOfSite();
  const host = await serve(site);
  const { page } = await Visit.begin(browser, host.url, { serviceWorkers: "allow" });
  try {
    await offlineCopies(page, 1);
    rmSync(path.join(site, "service-worker.js"));
    writeFileSync(path.join(site, "index.html"), "<title>Another project</title>");
    await page.reload();
    await offlineCopies(page, 0);
    host.close();
    await assert.rejects(page.goto(host.url), /ERR_CONNECTION_REFUSED/);
  } finally {
    await page.context().close();
    host.close();
  }
});

test("pleach serve leaves nothing to answer in its place", SLOW, async () => {
  const program = spawn(PROGRAM, ["serve", "--port", "0", "--page", SITE]);
  const url = String((await once(program.stdout, "data"))[0]).match(/http:\S+/)[0];
  const { page } = await Visit.begin(browser, url, { serviceWorkers: "allow" });
  try {
    await page.evaluate(async () => {
      await caches.open("pleach left by an earlier visit");
      await navigator.serviceWorker.register("service-worker.js");
    });
    await offlineCopies(page, 0);
    program.kill();
    await once(program, "exit");
    await assert.rejects(page.goto(url), /ERR_CONNECTION_REFUSED/);
  } finally {
    await page.context().close();
    program.kill();
  }
});

test("the style sheets give Safari the prefix that user-select needs", () => {
  const css = readdirSync("www/styles").map((name) => readFileSync(`www/styles/${name}`, "utf8")).join("");
  const count = (pattern) => css.match(pattern)?.length ?? 0;
  assert.equal(count(/-webkit-user-select/g), count(/(?<!-)user-select/g));
});
