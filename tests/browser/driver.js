// Serves the built site under a sub-path, and drives it in a real browser. The tests, the
// benchmark and the manual's pictures share this; `cargo xtask` sets the variables that it reads.

import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import path from "node:path";
import { gzipSync } from "node:zlib";

import { chromium } from "playwright-core";

export const SITE = process.env.PLEACH_SITE ?? "target/site";
export const PROGRAM = process.env.PLEACH_BIN ?? "target/debug/pleach";
export const DATA = process.env.PLEACH_DATA;

export const SCREENS = {
  laptop: { width: 1366, height: 768 },
  projector: { width: 1920, height: 1080 },
  phone: { width: 390, height: 844 },
};

const PREFIX = "/some/sub-path/";
const TYPES = {
  ".html": "text/html",
  ".css": "text/css",
  ".js": "text/javascript",
  ".json": "application/json",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
};

/**
 * A static host on loopback. `requests` holds every path asked for.
 * @param {(response: import("node:http").ServerResponse, body: Buffer) => unknown} send
 */
export async function serve(site = SITE, send = (response, body) => response.end(body)) {
  const requests = [];
  const server = createServer((request, response) => {
    const { pathname } = new URL(request.url, "http://localhost");
    requests.push(pathname);
    try {
      if (!pathname.startsWith(PREFIX)) throw new Error("outside the site");
      const file = path.join(site, pathname.slice(PREFIX.length) || "index.html");
      const body = readFileSync(file);
      response.setHeader("content-type", TYPES[path.extname(file)] ?? "text/plain");
      send(response, body);
    } catch {
      response.writeHead(404).end();
    }
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const close = () => server.close().closeAllConnections();
  return { url: `http://127.0.0.1:${server.address().port}${PREFIX}`, requests, close };
}

// Chromium heeds only the last such list, so this one repeats what we need of Playwright's. The
// address bar's two pop-ups are web pages, which take over a second of CPU time for every new tab.
const UNWANTED_FEATURES = [
  "WebUIOmniboxPopup", "WebUIOmniboxAimPopup", "AvoidUnnecessaryBeforeUnloadCheckSync", "DestroyProfileOnBrowserClose",
  "DialMediaRouteProvider", "HttpsUpgrades", "MediaRouter", "OptimizationHints", "PaintHolding", "Translate",
];

export function launch() {
  return chromium.launch({
    executablePath: process.env.PLEACH_CHROMIUM,
    args: ["--disable-gpu", "--disable-quic", "--disable-sync", `--disable-features=${UNWANTED_FEATURES}`],
    ignoreDefaultArgs: ["--hide-scrollbars"],
  });
}

/** The gzipped bytes of all that a first visit fetches before it shows the decoded example. */
export async function firstView(browser) {
  const server = await serve();
  const visit = await Visit.begin(browser, server.url, { serviceWorkers: "block" });
  await visit.result();
  await visit.page.context().close();
  server.close();
  const files = new Set(server.requests.map((request) => request.slice(PREFIX.length) || "index.html"));
  const size = (file) => gzipSync(readFileSync(path.join(SITE, file)), { level: 9 }).length;
  return [...files].reduce((sum, file) => sum + size(file), 0);
}

/** What the command line prints. */
export function pleach(args, input) {
  return execFileSync(PROGRAM, args, { input, encoding: "utf8", stdio: "pipe", maxBuffer: 1 << 28 });
}

const folders = [];
process.once("exit", () => folders.forEach((folder) => rmSync(folder, { recursive: true, force: true })));

/** A folder with these files, which goes when the process ends. Returns each file's path. */
export function scratch(files = {}) {
  const folder = mkdtempSync(path.join(tmpdir(), "pleach-"));
  folders.push(folder);
  const paths = Object.entries(files).map(([name, content]) => {
    writeFileSync(path.join(folder, name), content);
    return path.join(folder, name);
  });
  return { folder, paths };
}

/** One visitor's tab, with the things that a user does on every mode. */
export class Visit {
  /** `options` are Playwright's for a context. */
  static async begin(browser, url, options = {}) {
    const context = await browser.newContext({ viewport: SCREENS.laptop, serviceWorkers: "block", ...options });
    const visit = new Visit(await context.newPage());
    await visit.open(url);
    return visit;
  }

  constructor(page) {
    this.page = page;
    this.errors = [];
    page.setDefaultTimeout(60_000);
    page.on("pageerror", (error) => this.errors.push(String(error)));
    page.on("console", (line) => line.type() === "error" && this.errors.push(line.text()));
  }

  async open(url) {
    this.url = url;
    await this.page.goto(url);
    await this.page.locator(".top, .mode").first().waitFor();
    await this.settle();
  }

  /** Waits until the worker has responded to every request, and the responses are drawn. */
  settle() {
    return this.page.evaluate(async () => {
      for (let calm = 0; calm < 3; ) {
        await new Promise((resolve) => setTimeout(resolve, 8));
        const busy = document.querySelector("html[data-busy], [data-status=working]");
        calm = busy ? 0 : calm + 1;
      }
    });
  }

  async click(name, scope = this.page) {
    await scope.getByRole("button", { name, exact: true }).click();
    await this.settle();
  }

  /** Uses a field. If the field is folded away, as the timeline's options are, it is unfolded meanwhile. */
  async withField(field, use) {
    const fold = await field.locator("xpath=ancestor::details[not(@open)]/summary").elementHandles();
    await fold[0]?.click();
    await use(field);
    await fold[0]?.evaluate((summary) => summary.parentElement.removeAttribute("open"));
  }

  /** A system is given by its short name, such as "dep". */
  async choose(menu, label, scope = this.page) {
    const field = scope.getByRole("combobox", { name: menu, exact: true, includeHidden: true });
    const system = field.locator("option", { hasText: `(${label})` });
    const whole = menu === "System" ? await system.textContent() : label;
    await this.withField(field, () => field.selectOption({ label: whole }));
    await this.settle();
  }

  /** Goes to a mode by way of its place, as a user does. */
  async mode(name) {
    const bar = (label) => this.page.getByRole("navigation", { name: label, exact: true });
    await this.click(["Inspect", "Train"].includes(name) ? "Debug" : "Explore", bar("Places"));
    await this.click(name, bar("Mode"));
  }

  async press(...keys) {
    for (const key of keys) await this.page.keyboard.press(key);
    await this.settle();
  }

  async fill(label, value) {
    await this.withField(this.page.getByLabel(label, { exact: true }), async (field) => {
      await field.fill(String(value));
      await field.blur();
    });
    await this.settle();
  }

  async openFiles(paths) {
    await this.click("Files");
    await this.page.getByLabel("Open files").setInputFiles(paths);
    await this.settle();
  }

  /** Loads the page afresh, as a browser's own button does. */
  async reload() {
    await this.page.reload();
    await this.page.locator(".mode").waitFor();
    await this.settle();
  }

  /** Clicks a button, and returns the path of the file that it saves. */
  async download(name, scope = this.page) {
    const saved = this.page.waitForEvent("download");
    await this.click(name, scope);
    const file = path.join(scratch().folder, (await saved).suggestedFilename());
    await (await saved).saveAs(file);
    return file;
  }

  /** Drops files on the element that a selector matches. */
  async drop(paths, selector = "main") {
    const files = paths.map((file) => [path.basename(file), readFileSync(file, "base64")]);
    const dataTransfer = await this.page.evaluateHandle((files) => {
      const transfer = new DataTransfer();
      for (const [name, base64] of files) {
        transfer.items.add(new File([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))], name));
      }
      return transfer;
    }, files);
    await this.page.dispatchEvent(selector, "dragover", { dataTransfer });
    if (selector === "main") await this.page.locator(".drop-zone").waitFor();
    await this.page.dispatchEvent(selector, "drop", { dataTransfer });
    await this.settle();
  }

  /** `number` counts from 1. */
  async chooseSentence(number) {
    await this.page.getByRole("button", { name: /^Sentence \d/ }).click();
    await this.fill("Words or a number", number);
    await this.page.locator(".sentences").getByRole("button", { name: new RegExp(`^${number}\\s`) }).click();
    await this.settle();
  }

  panel(title) {
    return this.page.getByRole("region", { name: title, exact: true });
  }

  /** The text of each element that a selector matches, with its white space tidied. */
  async texts(selector) {
    const texts = await this.page.locator(selector).allTextContents();
    return texts.map((text) => text.replace(/\s+/g, " ").trim());
  }

  async text(selector) {
    return (await this.texts(selector)).join(" ");
  }

  async step() {
    return Number(await this.page.locator(".story").getAttribute("data-step"));
  }

  /** The best translation, and its exact score. */
  async result() {
    const score = await this.page.locator(".result .figure").getAttribute("data-score");
    return { text: await this.text(".result .text"), score: Number(score) };
  }
}
