// Small helpers for the document. Users' text only ever becomes text nodes.

/** @import {Action, Problem} from "./types.js" */

/**
 * @typedef {object} ProblemHooks
 * @property {(problem: Problem) => void} [choose] is called when a problem is chosen
 * @property {(actions?: Action[]) => Node | string} [buttonsFor] makes the buttons that apply a problem's advice
 */

/**
 * Returns the element with an id, and throws unless it is of the given type.
 * @template {HTMLElement} T
 * @param {string} id
 * @param {new () => T} type
 * @returns {T}
 */
export function find(id, type) {
  const found = document.getElementById(id);
  if (!(found instanceof type)) throw new Error(`the page has no ${id}`);
  return found;
}

/** @param {string} id */
export const part = (id) => find(id, HTMLElement);

/**
 * Creates an element with the given properties and children.
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {Partial<HTMLElementTagNameMap[K]>} properties
 * @param {(Node | string)[]} children
 * @returns {HTMLElementTagNameMap[K]}
 */
export function make(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

/** @param {string} text */
export const code = (text) => make("code", {}, text);

/** @param {string} text */
export const hint = (text) => make("p", { className: "hint" }, text);

/**
 * Begins a message with a capital.
 * @param {string} text
 */
export const capitalized = (text) => text.charAt(0).toUpperCase() + text.slice(1);

/**
 * Returns the class that colours a verdict.
 * @param {boolean} isYes
 * @param {boolean} isInDoubt whether a warning about the reading stands
 */
export function verdictClass(isYes, isInDoubt) {
  if (!isYes) return "no";
  return isInDoubt ? "doubtful" : "yes";
}

/**
 * Returns a table without headers.
 * @param {(Node | string)[][]} rows
 */
export function columns(rows) {
  const tableRows = rows.map((row) => make("tr", {}, ...row.map((cell) => make("td", {}, cell))));
  return make("table", {}, ...tableRows);
}

/**
 * Parses a picture from the server, which has escaped the text in it.
 * @param {string} svg
 */
export function picture(svg) {
  return document.importNode(new DOMParser().parseFromString(svg, "image/svg+xml").documentElement, true);
}

let noticeTimer = 0;

/** @param {string} text */
export function notify(text) {
  part("notice").textContent = text;
  clearTimeout(noticeTimer);
  noticeTimer = setTimeout(() => (part("notice").textContent = ""), 6000);
}

/**
 * Returns a function that runs action once it has not been called for a while.
 * @param {number} delay in milliseconds
 * @param {() => void} action
 */
export function debounced(delay, action) {
  let timer = 0;
  return () => {
    clearTimeout(timer);
    timer = setTimeout(action, delay);
  };
}

/**
 * Fills a list with problems, each of which leads to its place in the text.
 * @param {HTMLElement} list
 * @param {Problem[]} problems
 * @param {HTMLTextAreaElement} text
 * @param {ProblemHooks} [hooks]
 */
export function showProblems(list, problems, text, hooks = {}) {
  list.replaceChildren(
    ...problems.map((problem) => {
      const { severity, message, help, line, column } = problem;
      const onclick = () => {
        if (line > 0) goTo(text, line, column);
        hooks.choose?.(problem);
      };
      const place = line > 0 ? `${line}:${column} ${severity}` : severity;
      const button = make("button", { className: severity, onclick }, make("b", {}, place), message);
      if (help) button.append(make("small", {}, help));
      return make("li", {}, button, hooks.buttonsFor?.(problem.actions) ?? "");
    }),
  );
}

/**
 * @param {HTMLTextAreaElement} text
 * @param {number} line
 * @param {number} column in characters, which JavaScript may count as two
 */
function goTo(text, line, column) {
  const lines = text.value.split("\n");
  const characters = [...(lines[line - 1] ?? "")];
  const start = [...lines.slice(0, line - 1), characters.slice(0, column - 1).join("")].join("\n").length;
  const word = /^\S*/.exec(characters.slice(column - 1).join(""))?.[0] ?? "";
  text.focus();
  text.setSelectionRange(start, start + word.length);
  text.scrollTop = (line - 1) * parseFloat(getComputedStyle(text).lineHeight) - text.clientHeight / 2;
}

/**
 * Makes the buttons of a table one stop for Tab, with the arrow keys to move among them.
 * @param {HTMLTableElement} table
 */
export function useArrowKeys(table) {
  const buttons = [...table.querySelectorAll("button")];
  buttons.forEach((button, i) => (button.tabIndex = i === 0 ? 0 : -1));
  table.addEventListener("keydown", (event) => {
    const from = event.target;
    const direction = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 }[event.key];
    if (!(from instanceof HTMLButtonElement) || !direction) return;
    event.preventDefault();
    const isVertical = event.key === "ArrowUp" || event.key === "ArrowDown";
    const to = isVertical ? nearestInNextRow(buttons, from, direction) : buttons[buttons.indexOf(from) + direction];
    if (!to) return;
    from.tabIndex = -1;
    to.tabIndex = 0;
    to.focus();
  });
}

/**
 * Returns the nearest button in the next row that has any, above or below a button.
 * @param {HTMLButtonElement[]} buttons all the buttons of the table, in order
 * @param {HTMLButtonElement} from
 * @param {number} direction -1 for up, or 1 for down
 * @returns {HTMLButtonElement | undefined}
 */
function nearestInNextRow(buttons, from, direction) {
  let i = buttons.indexOf(from) + direction;
  while (buttons[i]?.closest("tr") === from.closest("tr")) i += direction;
  const candidates = [...(buttons[i]?.closest("tr")?.querySelectorAll("button") ?? [])];

  const { left } = from.getBoundingClientRect();
  const distance = (/** @type {Element} */ other) => Math.abs(other.getBoundingClientRect().left - left);
  return candidates.sort((a, b) => distance(a) - distance(b))[0];
}

/**
 * Scrolls a box, and never the page, so that an element in it is well in view.
 * @param {HTMLElement} box
 * @param {Element | null | undefined} element
 */
export function reveal(box, element) {
  if (!element) return;
  const outer = box.getBoundingClientRect();
  const inner = element.getBoundingClientRect();

  // A line is read from its beginning, so the box does not scroll sideways for one.
  const isLine = element.matches("tr, li");
  const isOffToSide = inner.left < outer.left + outer.width / 4 || inner.right > outer.right;
  if (!isLine && isOffToSide) box.scrollLeft += (inner.left + inner.right - outer.left - outer.right) / 2;

  const isAboveOrBelow = inner.top < outer.top + inner.height || inner.bottom > outer.bottom;
  if (isAboveOrBelow) box.scrollTop += (inner.top + inner.bottom - outer.top - outer.bottom) / 2;
}

/**
 * Moves the class "now" to the given elements.
 * @param {Element} within
 * @param {(Element | null | undefined)[]} elements
 */
export function highlight(within, ...elements) {
  for (const old of within.querySelectorAll(".now")) old.classList.remove("now");
  for (const element of elements) element?.classList.add("now");
}
