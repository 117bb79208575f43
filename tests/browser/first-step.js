// Times a first visit over a slow line. The server does the slowing, so that it covers the
// worker's downloads too.

import { readFileSync, readdirSync } from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { gzipSync } from "node:zlib";

import { SITE, serve } from "./driver.js";

const BYTES_A_MILLISECOND = 20e6 / 8 / 1000;
const ROUND_TRIP_MILLISECONDS = 20;
const PACKET_BYTES = 16_384;

/** Serves the site gzipped, over one line of 20 Mbit/s that all responses share. */
export function serveSlowly() {
  const files = readdirSync(SITE, { withFileTypes: true }).filter((entry) => entry.isFile());
  const bodies = files.map(({ name }) => readFileSync(path.join(SITE, name)));
  const gzipped = bodies.map((body) => gzipSync(body, { level: 9 }));
  let lineIsFreeAt = 0;
  return serve(SITE, async (response, body) => {
    const bytes = gzipped[bodies.findIndex((other) => other.equals(body))];
    await sleep(ROUND_TRIP_MILLISECONDS);
    response.setHeader("content-encoding", "gzip");
    for (let start = 0; start < bytes.length; start += PACKET_BYTES) {
      const packet = bytes.subarray(start, start + PACKET_BYTES);
      lineIsFreeAt = Math.max(lineIsFreeAt, performance.now()) + packet.length / BYTES_A_MILLISECOND;
      await sleep(lineIsFreeAt - performance.now());
      response.write(packet);
    }
    response.end();
  });
}

/**
 * The milliseconds from the first request until the page has taken a step. The right arrow is
 * pressed in every frame until then.
 * @param {import("playwright-core").Browser} browser
 * @param {string} url
 */
export async function timeToFirstStep(browser, url) {
  const page = await browser.newPage({ serviceWorkers: "block" });
  await page.addInitScript(async () => {
    while (!(Number(document.querySelector(".story")?.getAttribute("data-step")) > 0)) {
      document.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowRight" }));
      await new Promise(requestAnimationFrame);
    }
    globalThis.firstStep = performance.now();
  });
  await page.goto(url);
  return (await page.waitForFunction(() => globalThis.firstStep)).jsonValue();
}
