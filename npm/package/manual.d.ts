export * from "./decoder.js";

/** The address, the bytes or the compiled module of `pleach/decoder_bg.wasm`. */
export type WasmSource = string | URL | Response | BufferSource | WebAssembly.Module;

/** Loads the WebAssembly. Await it once, before the first `new Decoder`. */
export function init(source: WasmSource): Promise<void>;
