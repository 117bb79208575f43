// The parts of the benchmark that run in the page.

/** Defines `timeToPaint`: the time from an action to the end of the frame that shows its effect. */
export function installStopwatch() {
  globalThis.timeToPaint = (selector, act) =>
    new Promise((resolve) => {
      const shown = () => document.querySelector(selector)?.outerHTML;
      const [before, start] = [shown(), performance.now()];
      const observer = new MutationObserver(() => {
        if (shown() === before) return;
        observer.disconnect();
        // The wait for the screen's next refresh is not the page's work, and is left out.
        const changed = performance.now();
        requestAnimationFrame(() => {
          const began = performance.now();
          const { port1, port2 } = new MessageChannel();
          port1.onmessage = () => resolve(changed - start + performance.now() - began);
          port2.postMessage(0);
        });
      });
      observer.observe(document.body, { subtree: true, attributes: true, childList: true, characterData: true });
      act();
    });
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
