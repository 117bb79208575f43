// The WebAssembly is inside a script, so that no bundler has to find it, and nothing has to be
// awaited: a top-level `await` breaks worker builds, and loses the messages that come meanwhile.

import { initSync } from "./decoder.js";
import base64 from "./decoder_bg.base64.js";

const text = atob(base64);
const bytes = new Uint8Array(text.length);
for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
initSync({ module: bytes });

export { Decoder } from "./decoder.js";
