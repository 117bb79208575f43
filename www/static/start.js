// Starts the page's program, or says why it could not.

import { startApp } from "./programs.js";

try {
  await startApp();
} catch (error) {
  const splash = document.querySelector(".splash");
  if (splash) {
    splash.textContent = `Pleach could not start (${error}). It needs WebAssembly; try reloading.`;
  }
  throw error;
}

// The copy for use offline waits until the first view has what it needs. A page that is sandboxed,
// or neither on HTTPS nor on this machine, can have none.
setTimeout(async () => {
  try {
    await navigator.serviceWorker.register("service-worker.js");
  } catch (error) {
    console.info("Pleach will not work offline here:", error);
  }
}, 1500);
