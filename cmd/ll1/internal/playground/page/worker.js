// Runs the engine off the page's thread. The first message brings the compiled
// engine, and each later one a request. Each gets one message back.

/**
 * What wasm_exec.js and the engine define.
 * @typedef {object} EngineScope
 * @property {new () => {importObject: WebAssembly.Imports, run(instance: WebAssembly.Instance): Promise<void>}} Go
 * @property {(route: string, body: string) => unknown} ll1Answer
 */

const scope = /** @type {EngineScope} */ (/** @type {unknown} */ (globalThis));

/** @param {WebAssembly.Module} engine */
async function start(engine) {
  await import(new URL("wasm_exec.js", import.meta.url).href);
  const go = new scope.Go();
  go.run(await WebAssembly.instantiate(engine, go.importObject));
  return { status: 200, text: "" };
}

onmessage = async ({ data }) => {
  try {
    // After a panic, the engine returns nothing.
    postMessage(data.engine ? await start(data.engine) : (scope.ll1Answer(data.route, data.body) ?? null));
  } catch {
    postMessage(null);
  }
};
