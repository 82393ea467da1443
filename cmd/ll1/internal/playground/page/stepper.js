// The controls for moving through the rounds of the sets and the steps of a parse.

import { make } from "./dom.js";

export class Stepper {
  /**
   * @param {HTMLElement} container
   * @param {(position: number) => string} show shows a position, and returns words for it
   */
  constructor(container, show) {
    this.container = container;
    this.show = show;
    this.timer = 0;
    this.slider = make("input", {
      type: "range",
      min: "0",
      max: "0",
      ariaLabel: container.ariaLabel,
      oninput: () => this.go(this.position),
    });
    this.output = make("output", {});
    const togglePlaying = () => (this.timer ? this.pause() : this.resume());
    this.play = make("button", { className: "primary", onclick: togglePlaying }, "Play");
    const button = (/** @type {string} */ name, /** @type {string} */ key, /** @type {() => number} */ to) =>
      make("button", { name, title: `${name} (${key})`, onclick: () => this.go(to()) }, name);
    container.append(
      button("First", "Home", () => 0),
      button("Back", "←", () => this.position - 1),
      button("Next", "→", () => this.position + 1),
      button("Last", "End", () => this.last),
      this.play,
      this.slider,
      this.output,
    );
    document.addEventListener("keydown", (event) => this.press(event));
  }

  get position() {
    return this.slider.valueAsNumber;
  }

  /** The position as a link names it. */
  get number() {
    return this.position === this.last ? 0 : this.position + 1;
  }

  get last() {
    return Number(this.slider.max);
  }

  /**
   * Starts again with so many positions, at the one that a link names.
   * @param {number} count
   * @param {number} number of the position, from 1; or 0 for the last
   */
  reset(count, number) {
    this.resize(count);
    this.go((number || count) - 1);
  }

  /**
   * Changes the number of positions and moves to the last, which is showing already.
   * @param {number} count
   */
  resize(count) {
    this.slider.max = String(count - 1);
    this.slider.valueAsNumber = count - 1;
  }

  /** @param {number} position */
  go(position) {
    this.pause();
    this.move(position);
  }

  /** @param {number} position */
  move(position) {
    this.slider.valueAsNumber = position;
    this.slider.ariaValueText = this.output.value = this.show(this.position);
  }

  resume() {
    this.play.textContent = "Pause";
    this.move(this.position === this.last ? 0 : this.position + 1);
    this.timer = setInterval(() => (this.position === this.last ? this.pause() : this.move(this.position + 1)), 900);
  }

  pause() {
    clearInterval(this.timer);
    this.timer = 0;
    this.play.textContent = "Play";
  }

  /**
   * The keys work anywhere that has no other use for them. A presenter's remote sends PageUp and PageDown.
   * @param {KeyboardEvent} event
   */
  press(event) {
    const [back, next] = [this.position - 1, this.position + 1];
    const to = { ArrowLeft: back, PageUp: back, ArrowRight: next, PageDown: next, Home: 0, End: this.last }[event.key];
    if (to === undefined) return;

    const keyUsers = "textarea, input, select, dialog, .picture, .detail, .productions";
    const isTaken = event.defaultPrevented || (event.target instanceof Element && event.target.closest(keyUsers));
    const isShortcut = event.altKey || event.metaKey;
    const isHidden = !this.container.offsetParent;
    if (isTaken || isShortcut || isHidden) return;
    event.preventDefault();
    this.go(to);
  }
}
