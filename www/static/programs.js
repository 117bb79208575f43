// Fetches the page's two programs, once, and starts workers from the copy in memory.
//
// A worker is started afresh after every cancelled search. If each start fetched the program, a tab
// that stays open across a release would pair its old page with a new worker. A worker made from a
// blob also runs in a sandboxed iframe, which may not start one from an address.

/** The build adds `?release=…` to each script's address, and marks each program with the same value. */
const RELEASE = new URL(import.meta.url).searchParams.get("release");

/** @type {{ bindings: string, module: WebAssembly.Module } | undefined} */
let workerProgram;

/** @param {string} file */
async function fetchFile(file) {
  const response = await fetch(new URL(file, import.meta.url));
  if (!response.ok) throw new Error(`${file} is missing from the site`);
  return response;
}

/** @param {string} file */
async function compile(file) {
  const response = await fetchFile(file);
  const canStream = response.headers.get("content-type") === "application/wasm";
  const module = await (canStream ? WebAssembly.compileStreaming(response) : WebAssembly.compile(await response.arrayBuffer()));
  const [mark] = WebAssembly.Module.customSections(module, "release");
  if (new TextDecoder().decode(mark) !== RELEASE) throw new Error("a new release came out while this page loaded");
  return module;
}

/** Fetches both programs, and runs the page's. */
export async function startApp() {
  const [app, appModule, bindings, module] = await Promise.all([
    import(new URL("app.js", import.meta.url).href),
    compile("app_bg.wasm"),
    fetchFile("worker.js").then((response) => response.text()),
    compile("worker_bg.wasm"),
  ]);
  workerProgram = { bindings, module };
  await app.default({ module_or_path: appModule });
}

/**
 * @param {string} name labels the worker in the browser's developer tools
 * @returns {Worker}
 */
export function startWorker(name) {
  const worker = new Worker(WORKER_SCRIPT, { name });
  worker.postMessage(workerProgram);
  return worker;
}

/** Runs inside the worker, so it can use nothing else in this file. The first message is the program. */
function workerMain() {
  /** @param {{ bindings: string, module: WebAssembly.Module }} program */
  async function load({ bindings, module }) {
    const program = await import(`data:text/javascript,${encodeURIComponent(bindings)}`);
    await program.default({ module_or_path: module });
    return program;
  }
  /** @type {Promise<{ receive(message: unknown): void } | void> | undefined} */
  let loading;
  addEventListener("message", ({ data }) => {
    // Later messages all wait on one promise, and so keep their order. Unlike a rejected promise, a
    // reported error reaches the page.
    if (loading) loading.then((program) => program?.receive(data)).catch(reportError);
    else loading = load(data).catch((error) => postMessage({ NoStart: String(error).slice(0, 80) }));
  });
}

const WORKER_SCRIPT = URL.createObjectURL(new Blob([`(${workerMain})()`], { type: "text/javascript" }));
