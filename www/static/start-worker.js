// Starts the worker's program, and passes it each message from the page. Messages that come while
// the program loads wait on one promise, and so keep their order.

async function load() {
  const program = await import(new URL("worker.js", import.meta.url).href);
  await program.default();
  return program;
}

const loading = load();

addEventListener("message", ({ data }) => {
  // Unlike a rejected promise, a reported error reaches the page.
  loading.then((program) => program.receive(data)).catch(reportError);
});
