// Takes the manual's pictures of the page. `cargo xtask pictures` runs it.

import { DATA, Visit, launch, serve } from "./driver.js";
import { takeMotion } from "./motion.js";

const [server, browser] = [await serve(), await launch()];

async function picture(name, arrange) {
  const visit = await Visit.begin(browser, server.url);
  const subject = (await arrange(visit)) ?? visit.page;
  await visit.page.evaluate(() => document.activeElement.blur());
  await visit.page.mouse.move(0, 0);
  await subject.screenshot({ path: `docs/pictures/${name}.png`, animations: "disabled" });
}

await picture("watch", async (visit) => {
  await visit.fill("Step", 60);
});

await picture("chart", async (visit) => {
  await visit.choose("System", "string-to-dep");
  await visit.choose("Step by", "winner");
  for (let rule = 0; rule < 5; rule++) await visit.click("Step forward");
});

await picture("large-type", async (visit) => {
  await visit.choose("Example", "German: a crossing arc");
  await visit.choose("Step by", "winner");
  for (let phrase = 0; phrase < 3; phrase++) await visit.click("Step forward");
  await visit.click("Large type");
  await visit.click("Dark");
});

await picture("debug", async (visit) => {
  await visit.click("Debug");
  await visit.choose("Span", "1 MAN");
  await visit.click("Break at “guy”");
  await visit.click("Last step");
});

await picture("offsets", async (visit) => {
  await visit.choose("Example", "Appendix C: back-off");
  await visit.click("Debug");
  await visit.click("Last step");
  await visit.click("Offsets");
  return visit.panel("Offsets");
});

await picture("edit", async (visit) => {
  await visit.click("Edit");
  await visit.click("TALL, amod of WOMAN");
});

await picture("lesson", async (visit) => {
  await visit.click("Lessons");
  await visit.page.getByRole("button", { name: "Contiguity and valid choices" }).click();
  await visit.click("THE or SAW");
});

await picture("why-not", async (visit) => {
  await visit.choose("Example", "Turkish: a split subtree");
  await visit.choose("System", "dep");
  await visit.click("Why not");
  await visit.fill("Why not", "the child read the same book as the teacher");
  await visit.click("Explain");
});

async function typed(visit, text) {
  await visit.page.getByLabel("Text to translate").fill(text);
  await visit.page.locator(".typing output").waitFor();
  await visit.settle();
}

await picture("typing", (visit) => typed(visit, "My sister gave the old lettr to the teacher yesterday."));

await picture("parses", async (visit) => {
  await typed(visit, "The man saw the dog in the park.");
  await visit.click("Compare parses");
  return visit.page.getByRole("dialog");
});

if (DATA) await takeMotion(await Visit.begin(browser, server.url), "docs/pictures/motion.png");
else console.log("PLEACH_DATA is not set, so motion.png stays as it is.");

await browser.close();
server.close();
