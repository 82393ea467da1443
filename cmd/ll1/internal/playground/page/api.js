// Requests, which go to the server or, on a static site, to the engine in the browser.

import { capitalized, notify } from "./dom.js";
import { engineTransport } from "./engine.js";
import { state } from "./state.js";

/** @import {Replies, Transport} from "./types.js" */

/** @type {Transport} */
async function serverTransport(route, body, signal) {
  try {
    const headers = { "Content-Type": "application/json" };
    const response = await fetch(`api/${route}`, { method: "POST", headers, body, signal });
    return { status: response.status, text: await response.text() };
  } catch {
    return { status: 503, text: "The server does not answer. Is ll1 serve still running?" };
  }
}

const engine = document.querySelector('meta[name="engine"]')?.getAttribute("content");
const send = engine ? engineTransport(engine) : serverTransport;

/** @type {Map<string, AbortController>} The latest request of each place on the page. */
const waiting = new Map();

/**
 * Asks about the current grammar. Each place on the page waits for one answer
 * at a time: asking again abandons the older request, whose answer is then null.
 * So a slow answer never overwrites a newer one.
 * @template {keyof Replies} R
 * @param {string} place
 * @param {R} route
 * @param {Record<string, string | number | boolean>} fields
 * @param {(message: string) => void} fail
 * @returns {Promise<Replies[R] | null>}
 */
export async function ask(place, route, fields = {}, fail = notify) {
  abandon(place);
  const controller = new AbortController();
  waiting.set(place, controller);
  const body = JSON.stringify({ grammar: state.grammar, options: state.options, ...fields });
  const { status, text } = await send(route, body, controller.signal);
  if (controller.signal.aborted) return null;
  if (status === 200) return JSON.parse(text);
  fail(capitalized(text.trim()));
  return null;
}

/** @param {string} place */
export function abandon(place) {
  waiting.get(place)?.abort();
}

/** Abandons every request, since the grammar that they were about has changed. */
export function abandonAll() {
  for (const controller of waiting.values()) controller.abort();
}
