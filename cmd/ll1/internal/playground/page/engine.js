// The transport of a static site: requests go, one at a time, to the engine in a
// worker. The only way to stop the engine is to end its worker and start another.

/** @import {Reply, Transport} from "./types.js" */

const timeLimit = 10_000;

// A new worker takes a while to start and has forgotten the grammar,
// so an abandoned request gets this many milliseconds to finish.
const grace = 500;

const tooSlow = {
  status: 503,
  text: "This took longer than the playground's limit of 10 seconds. The ll1 command has no such limit.",
};
const crashed = {
  status: 500,
  text: "The engine stopped on this, perhaps for lack of memory. The ll1 command takes more.",
};
const abandoned = { status: 499, text: "" };

/**
 * Fetches and compiles the engine, whatever type the server says it has.
 * @param {string} url
 */
async function compile(url) {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${url} gives the status ${response.status}`);
  const file = await response.blob();
  // Some servers call a .gz file an encoding, and then the browser has unpacked it already.
  const [first, second] = new Uint8Array(await file.slice(0, 2).arrayBuffer());
  const isGzipped = first === 0x1f && second === 0x8b;
  const stream = isGzipped ? file.stream().pipeThrough(new DecompressionStream("gzip")) : file.stream();
  return WebAssembly.compile(await new Response(stream).arrayBuffer());
}

/**
 * Sends a worker a message, and returns its reply, or null if it fails.
 * @param {Worker} worker
 * @param {object} message
 * @returns {Promise<Reply | null>}
 */
function exchange(worker, message) {
  return new Promise((resolve) => {
    worker.onmessage = (event) => resolve(event.data);
    worker.onerror = () => resolve(null);
    worker.postMessage(message);
  });
}

/** @param {WebAssembly.Module} engine */
async function startWorker(engine) {
  const worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
  if (await exchange(worker, { engine })) return worker;
  worker.terminate();
  throw new Error("its worker does not start");
}

/**
 * Returns the reason to stop a request that starts now, once there is one.
 * @param {AbortSignal} signal
 * @returns {Promise<Reply>}
 */
function reasonToStop(signal) {
  return new Promise((resolve) => {
    setTimeout(resolve, timeLimit, tooSlow);
    setTimeout(() => {
      if (signal.aborted) resolve(abandoned);
      else signal.addEventListener("abort", () => resolve(abandoned));
    }, grace);
  });
}

/**
 * @param {string} url of the engine
 * @returns {Transport}
 */
export function engineTransport(url) {
  /** @type {WebAssembly.Module | undefined} */
  let engine;
  /** @type {Worker | undefined} */
  let worker;
  /** @type {Promise<unknown>} */
  let queue = Promise.resolve();

  /** @type {Transport} */
  async function send(route, body, signal) {
    try {
      engine ??= await compile(url);
      worker ??= await startWorker(engine);
    } catch (error) {
      const reason = error instanceof Error ? error.message : error;
      return { status: 500, text: `The engine could not be loaded: ${reason}. Reload the page to try again.` };
    }
    if (signal.aborted) return abandoned;
    const reply = (await Promise.race([exchange(worker, { route, body }), reasonToStop(signal)])) ?? crashed;
    if ([tooSlow, abandoned, crashed].includes(reply)) {
      worker.terminate();
      worker = undefined;
    }
    return reply;
  }

  return (route, body, signal) => {
    const reply = queue.then(() => send(route, body, signal));
    queue = reply;
    return reply;
  };
}
