// The dividers between panes. A pane is as large as its content until its divider is moved.

import { make, part } from "./dom.js";

/** The pixels by which an arrow key moves a divider. */
const keyStep = 24;

/** The least size of a pane, in pixels. */
const smallest = 60;

const axes = /** @type {const} */ ({
  width: { orientation: "vertical", coordinate: "clientX", less: "ArrowLeft", more: "ArrowRight" },
  height: { orientation: "horizontal", coordinate: "clientY", less: "ArrowUp", more: "ArrowDown" },
});

/**
 * Puts a divider beside a pane. The size that it gives the pane is the property --ID-width or --ID-height
 * of the pane's parent, and panes.css keeps that within bounds.
 * @param {string} id of the pane
 * @param {keyof typeof axes} dimension
 * @param {"before" | "after"} side of the pane on which the divider stands
 * @param {string} label
 */
function addDivider(id, dimension, side, label) {
  const pane = part(id);
  const parent = pane.parentElement ?? pane;
  const axis = axes[dimension];
  const property = `--${id}-${dimension}`;
  const direction = side === "after" ? 1 : -1;
  const divider = make("div", {
    id: `${id}-${dimension}`,
    className: "divider",
    role: "separator",
    tabIndex: 0,
    ariaLabel: label,
    ariaOrientation: axis.orientation,
    title: "Drag to resize, or double-click to fit the content",
  });
  divider.setAttribute("aria-controls", id);
  pane[side](divider);

  const sizeOf = (/** @type {Element} */ element) => element.getBoundingClientRect()[dimension];
  const resize = (/** @type {number} */ size) => parent.style.setProperty(property, `${Math.max(size, smallest)}px`);
  const fitContent = () => parent.style.removeProperty(property);

  divider.ondblclick = fitContent;
  divider.onpointerdown = (down) => {
    if (down.button !== 0) return;
    const size = sizeOf(pane);
    divider.setPointerCapture(down.pointerId);
    divider.onpointermove = (move) => resize(size + direction * (move[axis.coordinate] - down[axis.coordinate]));
  };
  divider.onpointerup = divider.onpointercancel = () => (divider.onpointermove = null);
  divider.onkeydown = (event) => {
    const act = {
      [axis.less]: () => resize(sizeOf(pane) - direction * keyStep),
      [axis.more]: () => resize(sizeOf(pane) + direction * keyStep),
      Home: () => resize(smallest),
      End: () => resize(sizeOf(parent)),
      Enter: fitContent,
    }[event.key];
    if (!act) return;
    event.preventDefault();
    act();
  };
  new ResizeObserver(() => {
    divider.ariaValueNow = String(Math.round((100 * sizeOf(pane)) / (sizeOf(parent) || 1)));
  }).observe(pane);
}

export function start() {
  addDivider("grammar-side", "width", "after", "Width of the grammar");
  addDivider("problems", "height", "before", "Height of the problems");
  addDivider("table-detail", "height", "before", "Height of the explanation");
  addDivider("cell-box", "width", "after", "Width of the table");
  addDivider("cell-box", "height", "before", "Height of the table");
}

/**
 * Tells the style sheet how much room a grammar's text takes.
 * @param {string} grammar
 */
export function fitGrammar(grammar) {
  const lines = grammar.split("\n");
  const rules = lines.filter((line) => !/^\s*(\/\/|#)/.test(line)); // A long comment is not worth the room.
  const longest = rules.reduce((most, line) => Math.max(most, line.length), 0);
  part("main").style.setProperty("--grammar-columns", String(longest));
  part("main").style.setProperty("--grammar-lines", String(lines.length));
}
