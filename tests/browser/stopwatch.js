// The parts of the benchmark that run in the page.

/**
 * Defines `timeToPaint`: the time from an action to the end of the frame that shows the last of its
 * effects. One of those effects must be a change to the element that `selector` matches.
 */
export function installStopwatch() {
  const QUIET_FRAMES = 3;
  /** Resolves, when the next frame has been painted, to the time at which that frame began. */
  const frame = () =>
    new Promise((resolve) => {
      requestAnimationFrame(() => {
        const [began, { port1, port2 }] = [performance.now(), new MessageChannel()];
        port1.onmessage = () => resolve(began);
        port2.postMessage(0);
      });
    });
  globalThis.timeToPaint = async (selector, act) => {
    const shown = () => document.querySelector(selector)?.outerHTML;
    let [changed, time] = [undefined, undefined];
    const observer = new MutationObserver(() => (changed = performance.now()));
    observer.observe(document.body, { subtree: true, attributes: true, childList: true, characterData: true });
    const [before, start] = [shown(), performance.now()];
    act();
    for (let quiet = 0; quiet < QUIET_FRAMES; quiet++) {
      const began = await frame();
      // The wait for the screen's next refresh is not the page's work, and is left out.
      if (changed < began) [time, changed, quiet] = [changed - start + performance.now() - began, undefined, -1];
      if (changed || shown() === before || document.querySelector("html[data-busy]")) quiet = -1;
    }
    observer.disconnect();
    return time;
  };
  globalThis.slide = (slider, value) => {
    slider.value = value;
    slider.dispatchEvent(new Event("input", { bubbles: true }));
  };
}

/**
 * Has a new worker open the files picked in `#own`, and returns the time that this takes it. Then
 * `translate` translates their sentences.
 */
export async function startDecoder() {
  const files = [...document.querySelector("#own").files];
  globalThis.worker?.terminate();
  const { name: programs } = performance.getEntriesByType("resource").find(({ name }) => name.includes("programs.js"));
  const worker = (globalThis.worker = (await import(programs)).startWorker("benchmark"));
  const request = (name, body) =>
    new Promise((resolve) => {
      worker.onmessage = ({ data }) => data.Progress || resolve(data.Response);
      worker.postMessage({ Request: { name, body } });
    });
  // The clock starts once the program has loaded.
  await request("survey", []);
  files.forEach((blob) => worker.postMessage({ File: { key: blob.name, blob } }));
  const start = performance.now();
  const opened = await request("open", { source: { files: files.map(({ name }) => ({ name, key: name })) } });
  if (!opened.run.Ok) throw new Error(JSON.stringify(opened.run));
  globalThis.translate = () => request("translate", { start: 0, end: opened.inventory.sentences });
  return performance.now() - start;
}
