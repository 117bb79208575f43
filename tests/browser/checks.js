// What must hold of the page in any state.

import assert from "node:assert/strict";

import axe from "axe-core";

import { SCREENS } from "./driver.js";

export async function seriousFaults(visit) {
  await visit.page.evaluate(`globalThis.axe || (() => { ${axe.source} })()`);
  const { violations } = await visit.page.evaluate(() => globalThis.axe.run({ resultTypes: ["violations"] }));
  const serious = violations.filter(({ impact }) => ["serious", "critical"].includes(impact));
  return serious.map(({ id, nodes }) => `${id}: ${nodes.map(({ target }) => target).join(", ")}`);
}

/** What sticks out of the window or of a box that should hold it, and labels that collide. */
export function layoutFaults() {
  const faults = [];
  const page = document.documentElement;
  if (page.scrollWidth > page.clientWidth) faults.push("the page scrolls sideways");
  for (const box of document.querySelectorAll(".top, .transport, .story, .heading")) {
    const spills = box.scrollWidth > box.clientWidth + 1 || box.scrollHeight > box.clientHeight + 1;
    if (spills) faults.push(`${box.className} spills: ${box.textContent}`);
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
