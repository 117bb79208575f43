// The README's picture: part of the story of a real sentence, as an animated PNG.

import { writeFileSync } from "node:fs";
import { crc32 } from "node:zlib";

import { openTreebank, wordsOf } from "./treebanks.js";

const FRAMES = 6;
const SECONDS_A_FRAME = 2;

export async function takeMotion(visit, file) {
  await openTreebank(visit, "Czech", (sentences) => [sentences.filter((sentence) => wordsOf(sentence).length === 25)[3]], ["--no-parser"]);
  for (let step = 0; step < 13; step++) await visit.click("Step forward");
  await visit.page.mouse.move(0, 0);
  await visit.page.evaluate(() => document.activeElement.blur());
  const frames = [];
  while (frames.length < FRAMES) {
    await visit.press("ArrowRight");
    frames.push(await visit.page.screenshot({ animations: "disabled" }));
  }
  writeFileSync(file, animate(frames));
}

function words(...values) {
  const bytes = Buffer.alloc(4 * values.length);
  values.forEach((value, index) => bytes.writeUInt32BE(value, 4 * index));
  return bytes;
}

function chunk(name, ...parts) {
  const body = Buffer.concat([Buffer.from(name), ...parts]);
  return Buffer.concat([words(body.length - 4), body, words(crc32(body))]);
}

function pixels(png) {
  const parts = [];
  for (let at = 8; at < png.length; at += 12 + png.readUInt32BE(at)) {
    if (png.toString("latin1", at + 4, at + 8) === "IDAT") parts.push(png.subarray(at + 8, at + 8 + png.readUInt32BE(at)));
  }
  return Buffer.concat(parts);
}

/** Joins PNG files of one size and colour type into one that plays for ever. */
function animate(frames) {
  const [header, size] = [frames[0].subarray(0, 33), frames[0].subarray(16, 24)];
  const delay = Buffer.from([0, SECONDS_A_FRAME, 0, 1, 0, 0]);
  let sequence = 0;
  const chunks = frames.flatMap((frame, index) => [
    chunk("fcTL", words(sequence++), size, words(0, 0), delay),
    index === 0 ? chunk("IDAT", pixels(frame)) : chunk("fdAT", words(sequence++), pixels(frame)),
  ]);
  return Buffer.concat([header, chunk("acTL", words(frames.length, 0)), ...chunks, chunk("IEND")]);
}
