// Requests to the server.

import { notify } from "./dom.js";
import { state } from "./state.js";

/** @import {Replies} from "./types.js" */

/** @type {Map<string, AbortController>} */
const waiting = new Map();

/**
 * Asks about the current grammar. Each place on the page waits for one answer
 * at a time: asking again abandons the older request, whose answer is then null.
 * So a slow answer never overwrites a newer one.
 * @template {keyof Replies} R
 * @param {string} place
 * @param {R} route
 * @param {Record<string, string>} fields
 * @param {(message: string) => void} fail
 * @returns {Promise<Replies[R] | null>}
 */
export async function ask(place, route, fields = {}, fail = notify) {
  abandon(place);
  const controller = new AbortController();
  waiting.set(place, controller);
  let message;
  try {
    const body = JSON.stringify({ grammar: state.grammar, options: state.options, ...fields });
    const response = await fetch(`api/${route}`, { method: "POST", headers: { "Content-Type": "application/json" }, body, signal: controller.signal });
    message = await response.text();
    if (response.ok && !controller.signal.aborted) return JSON.parse(message);
  } catch {
    message = "The server does not answer. Is ll1 serve still running?";
  }
  if (!controller.signal.aborted) fail(message.charAt(0).toUpperCase() + message.slice(1).trim());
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
