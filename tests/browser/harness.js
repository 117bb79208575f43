// What a test file needs: one server and one Chromium, and a fresh tab for each test.

import assert from "node:assert/strict";
import { after, test } from "node:test";

import { DATA, Visit, launch, serve } from "./driver.js";

export * from "./driver.js";

export const server = await serve();
export const browser = await launch();
after(async () => {
  await browser.close();
  server.close();
});

/**
 * A test that is given a `Visit` to the page, and fails if the page reports any error.
 * Options: `address`, added to the page's; `needsData`; and Playwright's for a context. Motion is
 * reduced unless a test asks for it, since painting it takes much of a test's time.
 */
export function pageTest(name, body, { address = "", needsData = false, ...options } = {}) {
  const skip = needsData && !DATA && "PLEACH_DATA is not set";
  test(name, { skip, timeout: 300_000 }, async () => {
    const visit = await Visit.begin(browser, server.url + address, { reducedMotion: "reduce", ...options });
    try {
      await body(visit);
      assert.deepEqual(visit.errors, []);
    } finally {
      await visit.page.context().close();
    }
  });
}
