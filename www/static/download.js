// Hands text, files and pictures to the user.

import { capture } from "./capture.js";

const PNG_SCALE = 3;
/** Browsers refuse a canvas that is much larger than these. */
const PNG_SIDE = 16_000;
const PNG_AREA = 16_000_000;

/**
 * @param {string} name
 * @param {Blob | string | Uint8Array<ArrayBuffer>} content
 */
export function download(name, content) {
  const link = document.createElement("a");
  link.download = name;
  link.href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/**
 * Selects a field's text too, so that it can be copied by hand where this is not allowed.
 * @param {HTMLInputElement} field
 */
export async function copy(field) {
  field.select();
  await navigator.clipboard.writeText(field.value);
}

/**
 * Saves a picture of an element, in the colours that the element has on screen.
 * @param {Element} subject
 * @param {string} name It ends in `.svg` or `.png`.
 */
export async function downloadPicture(subject, name) {
  const svg = capture([subject]);
  download(name, name.endsWith(".png") ? await raster(svg) : svg);
}

/**
 * The bytes of a PNG file.
 * @param {string} svg
 */
export async function raster(svg) {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  await image.decode();
  const { width, height } = image;
  const scale = Math.min(PNG_SCALE, PNG_SIDE / Math.max(width, height), Math.sqrt(PNG_AREA / (width * height)));
  const canvas = new OffscreenCanvas(Math.ceil(width * scale), Math.ceil(height * scale));
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return new Uint8Array(await (await canvas.convertToBlob({ type: "image/png" })).arrayBuffer());
}
