// Zooming of the picture in a box.

import { make } from "./dom.js";

/** One press of a button multiplies or divides the scale by this factor. */
const factor = 1.4;

/** The largest scale that zooming in reaches. */
const largest = 3;

/** The scale at which a picture's labels are 12 pixels high. */
const readable = 12 / 14;

/** @param {Element} picture */
export const sizeOf = (picture) => ["width", "height"].map((name) => Number(picture.getAttribute(name)));

export class Zoom {
  /**
   * @param {HTMLElement} controls gets the buttons
   * @param {HTMLElement} box holds the picture
   */
  constructor(controls, box) {
    this.box = box;
    const button = (/** @type {string} */ text, /** @type {string} */ name, /** @type {() => void} */ onclick) =>
      make("button", { name, title: name, ariaLabel: name, onclick }, text);
    controls.append(
      button("−", "Zoom out", () => this.by(1 / factor)),
      button("+", "Zoom in", () => this.by(factor)),
      button("Fit", "Fit the whole tree", () => this.by(0)),
    );
    // A pinch on a touchpad comes as the wheel with Ctrl.
    box.addEventListener("wheel", (event) => {
      if (!event.ctrlKey) return;
      event.preventDefault();
      this.by(factor ** Math.max(-1, Math.min(-event.deltaY / 50, 1)));
    }, { passive: false });
  }

  /**
   * Lets a picture follow the zoom. Until there is one it fills the box, as far as its text stays a readable size.
   * @template {HTMLElement | SVGElement} T
   * @param {T} picture
   */
  adopt(picture) {
    const [width, height] = sizeOf(picture);
    const least = `${width}px * var(--zoom, ${readable})`;
    const fitted = `min(100cqw, ${(99 * width) / height}cqh)`;
    const most = `${width}px * var(--zoom, 1.5)`;
    picture.style.width = `clamp(${least}, ${fitted}, ${most})`;
    picture.style.height = "auto";
    return picture;
  }

  reset() {
    this.box.style.removeProperty("--zoom");
  }

  /**
   * Zooms about the middle of the box, no further out than shows the whole picture.
   * @param {number} ratio
   */
  by(ratio) {
    const { box } = this;
    const picture = box.querySelector("svg");
    if (!picture) return;
    const [width, height] = sizeOf(picture);
    const old = picture.getBoundingClientRect().width / width;
    const whole = 0.99 * Math.min(box.offsetWidth / width, box.offsetHeight / height, 1.5);

    // The middle of the box is kept as fractions of the picture, which zooming does not change.
    const x = (box.scrollLeft + box.clientWidth / 2) / box.scrollWidth;
    const y = (box.scrollTop + box.clientHeight / 2) / box.scrollHeight;
    box.style.setProperty("--zoom", String(Math.max(whole, Math.min(old * ratio, largest))));
    box.scrollTo(x * box.scrollWidth - box.clientWidth / 2, y * box.scrollHeight - box.clientHeight / 2);
  }
}
