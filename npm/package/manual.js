// For a site that serves the WebAssembly itself, which is smaller and can be compiled as it arrives.

import load from "./decoder.js";

/** @param {import("./manual.js").WasmSource} source */
export async function init(source) {
  await load({ module_or_path: source });
}

export { Decoder } from "./decoder.js";
