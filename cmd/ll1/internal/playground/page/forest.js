// The trees of an input in the grammar as written, side by side.

import { part, picture } from "./dom.js";
import { sizeOf, Zoom } from "./zoom.js";

/** @import {Trees} from "./types.js" */

const zoom = new Zoom(part("forest-zoom"), part("forest"));

/** The height of the caption over each tree, in the picture's pixels. */
const captionHeight = 24;

/**
 * Says how many trees there are.
 * @param {Trees} answer
 */
export function count({ trees, more }) {
  return `${more ? "more than " : ""}${trees.length} ${trees.length === 1 ? "tree" : "trees"}`;
}

/** @param {Trees} answer */
export function show(answer) {
  const isTooLarge = answer.trees.length === 0;
  const title = isTooLarge ? "The trees are too large to draw here" : `This input has ${count(answer)}`;
  part("forest-title").textContent = title;
  part("forest").replaceChildren(isTooLarge ? "" : zoom.adopt(sideBySide(answer.trees.map(picture))));
  zoom.reset();
}

/**
 * Joins pictures into one, so that they have one scale and zoom together.
 * @param {HTMLElement[]} trees
 */
function sideBySide(trees) {
  const row = shape("svg", { role: "group", "aria-label": "The trees of the input" });
  let width = 0;
  let height = 0;
  trees.forEach((tree, i) => {
    const [treeWidth, treeHeight] = sizeOf(tree);
    const caption = shape("text", { class: "caption", x: width + treeWidth / 2, y: captionHeight - 4 });
    caption.textContent = tree.ariaLabel = `Tree ${i + 1}`;
    tree.setAttribute("x", String(width));
    tree.setAttribute("y", String(captionHeight));
    row.append(caption, tree);
    width += treeWidth;
    height = Math.max(height, captionHeight + treeHeight);
  });
  return withAttributes(row, { width, height, viewBox: `0 0 ${width} ${height}` });
}

/**
 * Creates an SVG element.
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 */
function shape(tag, attributes) {
  return withAttributes(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes);
}

/**
 * @param {SVGElement} element
 * @param {Record<string, string | number>} attributes
 */
function withAttributes(element, attributes) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  return element;
}
