// What must hold of the page in any state.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";

import { SCREENS } from "./driver.js";

const AXE = readFileSync(new URL(import.meta.resolve("axe-core/axe.min.js")), "utf8");

/** What axe-core finds, of these impacts. `options` are axe-core's. */
export async function accessFaults(visit, impacts = ["minor", "moderate", "serious", "critical"], options = {}) {
  if (!(await visit.page.evaluate(() => "axe" in globalThis))) await visit.page.evaluate(`(() => { ${AXE} })()`);
  // A card that is still fading in has too little contrast.
  await visit.page.evaluate(() => document.getAnimations().forEach((motion) => motion.finish()));
  const run = async (options) => (await globalThis.axe.run({ resultTypes: ["violations"], ...options })).violations;
  const violations = await visit.page.evaluate(run, options);
  const found = violations.filter(({ impact }) => impacts.includes(impact));
  return found.map(({ id, nodes }) => `${id}: ${nodes.map(({ target }) => target).join(", ")}`);
}

export const seriousFaults = (visit) => accessFaults(visit, ["serious", "critical"]);

/** The faults that depend on the theme. */
export const contrastFaults = (visit) => accessFaults(visit, undefined, { runOnly: ["color-contrast", "link-in-text-block"] });

/** Runs in the page: the text in these elements that is under 11 px, or not wholly in sight. */
export function unreadable(selector) {
  const faults = [];
  const holds = (outer, inner) =>
    inner.left >= outer.left - 1 && inner.right <= outer.right + 1 && inner.top >= outer.top - 2 && inner.bottom <= outer.bottom + 2;
  const elements = [...document.querySelectorAll(selector)];
  if (elements.length === 0) faults.push(`nothing is ${selector}`);
  for (const element of elements) {
    const walker = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
    for (let text = walker.nextNode(); text; text = walker.nextNode()) {
      const parent = text.parentElement;
      if (!text.data.trim() || !parent.checkVisibility()) continue;
      const range = document.createRange();
      range.selectNodeContents(text);
      const box = range.getBoundingClientRect();
      const size = parseFloat(getComputedStyle(parent).fontSize) * (parent.getScreenCTM?.().a ?? 1);
      if (size < 10.995) faults.push(`${text.data} is in type of ${size} px`);
      if (!holds({ left: 0, top: 0, right: innerWidth, bottom: innerHeight }, box)) faults.push(`${text.data} is off the screen`);
      for (let outer = parent; outer; outer = outer.parentElement) {
        const clips = getComputedStyle(outer).overflow !== "visible";
        if (clips && !holds(outer.getBoundingClientRect(), box)) faults.push(`${text.data} is cut off by ${outer.classList}`);
      }
    }
  }
  return faults;
}

/** What sticks out of the window or of a box that should hold it, and labels that collide. */
export function layoutFaults() {
  const faults = [];
  const page = document.documentElement;
  if (page.scrollWidth > page.clientWidth) faults.push("the page scrolls sideways");
  for (const box of document.querySelectorAll(".top, .transport, .story, .heading, .caption")) {
    const spills = box.scrollWidth > box.clientWidth + 1 || box.scrollHeight > box.clientHeight + 1;
    if (spills) faults.push(`${box.className} spills: ${box.textContent}`);
  }
  for (const card of document.querySelectorAll(".card")) {
    const [words, total, name, coverage] = [".target", ".figure", ".name", ".coverage"].map((part) => card.querySelector(part).getBoundingClientRect());
    if (words.right > total.left || name.right > coverage.left) faults.push(`the card ${card.textContent} is crowded`);
  }
  for (const picture of document.querySelectorAll(".picture")) {
    const labels = [...picture.querySelectorAll("text:not(.axis, .stop)")].filter((text) => text.textContent).map((text) => {
      const { x, y, width, height } = text.getBBox();
      return { text: text.textContent, x, right: x + width, middle: y + height / 2 };
    });
    for (const [index, a] of labels.entries()) {
      const meets = (b) => Math.abs(a.middle - b.middle) < 10 && a.x < b.right - 1 && b.x < a.right - 1;
      const other = labels.slice(0, index).find(meets);
      if (other) faults.push(`${a.text} meets ${other.text}`);
      if (a.x < -1 || a.right > picture.viewBox.baseVal.width + 1) faults.push(`${a.text} is cut off`);
    }
  }
  return faults;
}

/** Checks the state that the page is in, on a phone and on a laptop, in both themes. */
export async function assertSound(visit, state) {
  for (const [screen, colorScheme] of [["phone", "dark"], ["laptop", "light"]]) {
    await visit.page.setViewportSize(SCREENS[screen]);
    await visit.page.emulateMedia({ colorScheme });
    await visit.settle();
    const faults = [...(await visit.page.evaluate(layoutFaults)), ...(await seriousFaults(visit))];
    assert.deepEqual(faults, [], `${state}, on a ${screen}`);
  }
}
