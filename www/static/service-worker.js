// Lets the page open with no network. It asks the network first, so a new release shows at once,
// and falls back on a whole copy of one release, so that the page and its worker always match.

/**
 * The build fills this in. A change in it is what makes browsers take a new copy.
 * @type {{ id: string, files: string[] }}
 */
const RELEASE = { id: "", files: [] };

// The DOM's types and a service worker's cannot both be loaded.
const worker = /** @type {any} */ (self);
const HOME = new URL(".", location.href).href;
const PREFIX = `pleach ${HOME} `;
const CACHE = PREFIX + RELEASE.id;

worker.addEventListener("install", (/** @type {any} */ event) => event.waitUntil(install()));
worker.addEventListener("activate", (/** @type {any} */ event) => event.waitUntil(activate()));
worker.addEventListener("fetch", (/** @type {any} */ event) => {
  const address = event.request.url.split(/[?#]/)[0];
  const file = address.startsWith(HOME) ? address.slice(HOME.length) || "index.html" : "";
  if (event.request.method === "GET" && RELEASE.files.includes(file)) {
    event.respondWith(answer(event.request, file));
  }
  if (event.request.mode === "navigate") event.waitUntil(leaveIfReplaced());
});

async function install() {
  const cache = await caches.open(CACHE);
  await cache.addAll(RELEASE.files.map((file) => new Request(file, { cache: "no-cache" })));
  await worker.skipWaiting();
}

async function activate() {
  const isOutdated = (/** @type {string} */ name) => name.startsWith(PREFIX) && name !== CACHE;
  await Promise.all((await caches.keys()).filter(isOutdated).map((name) => caches.delete(name)));
  await worker.clients.claim();
}

/** Another project may take over this address, and must not show Pleach whenever it is down. */
async function leaveIfReplaced() {
  const script = await fetch(location.href, { cache: "no-store" }).catch(() => null);
  if (!script || script.status >= 500 || (await script.text()).includes("const RELEASE")) return;
  await Promise.all([caches.delete(CACHE), worker.registration.unregister()]);
}

/**
 * @param {Request} request
 * @param {string} file
 */
async function answer(request, file) {
  const fresh = await fetch(request, { cache: "no-cache" }).catch(() => Response.error());
  if (fresh.type !== "error" && fresh.status < 500) return fresh;
  const kept = await caches.match(file, { cacheName: CACHE });
  // A new response takes the request's address. The copy's own address lacks the release that
  // programs.js reads, and may be a redirection, from which no page can be opened.
  return kept ? new Response(kept.body, kept) : fresh;
}
