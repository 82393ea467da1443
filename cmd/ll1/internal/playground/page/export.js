// Copying and downloading, in the command's formats.

import { ask } from "./api.js";
import { find, make, notify, part } from "./dom.js";
import { save, state } from "./state.js";

/** @type {Record<string, [name: string, extension: string]>} */
const formats = {
  text: ["text", "txt"],
  markdown: ["Markdown", "md"],
  latex: ["LaTeX", "tex"],
  csv: ["CSV", "csv"],
  html: ["HTML", "html"],
  json: ["JSON", "json"],
  svg: ["SVG", "svg"],
  dot: ["Graphviz", "dot"],
};

const sheets = ["text", "markdown", "latex", "csv", "html"];

/** @type {Record<string, Record<string, string[]>>} what each view offers, in which formats */
const offers = {
  sets: { sets: [...sheets, "json"] },
  table: { table: [...sheets, "json"] },
  parse: { tree: ["svg", "text", "latex", "dot", "json"], trace: sheets, derivation: ["text", "latex"] },
  diagrams: { diagrams: ["svg"] },
};

const menu = find("format", HTMLSelectElement);

/** Fills the menu for the view that is showing. */
export function offer() {
  part("export").hidden = state.practice || !offers[state.view];
  menu.replaceChildren(
    ...Object.entries(offers[state.view] ?? {}).flatMap(([what, list]) =>
      list.map((format) => make("option", { value: `${what} ${format}` }, `${what} as ${formats[format][0]}`)),
    ),
  );
}

/** Fetches the export that the menu names. Its text is null if the request fails or is abandoned. */
async function chosen() {
  const [what, format] = menu.value.split(" ");
  const { input, recovery, sync } = state;
  const text = await ask("export", "export", { what, format, input, recovery, sync });
  return { text, name: `${what}.${formats[format][1]}` };
}

/** @param {string} text */
async function copy(text) {
  try {
    await navigator.clipboard.writeText(text);
    notify("Copied.");
  } catch {
    notify("This browser does not allow copying here. Use Download, or the address bar.");
  }
}

part("copy").onclick = async () => {
  const { text } = await chosen();
  if (text !== null) await copy(text);
};

part("download").onclick = async () => {
  const { text, name } = await chosen();
  if (text === null) return;
  // Without a byte-order mark, a spreadsheet garbles ε.
  const href = URL.createObjectURL(new Blob([name.endsWith(".csv") ? "\ufeff" : "", text]));
  make("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
};

part("share").onclick = () => {
  save();
  return copy(location.href);
};
