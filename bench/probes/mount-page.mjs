// Runs in Chromium. Nothing is laid out or painted: that would cost both sides the same, and hide the difference.
import { mount, toHtml } from "buttonsmith";
import { menuButton, plainButton } from "../inputs/buttons.mjs";

const shelf = document.createElement("div");

const probe = {
  clear: () => shelf.replaceChildren(),
  /**
   * The milliseconds that it takes to put `count` buttons on the page.
   * @param {"mount" | "innerHTML"} way
   * @param {number} count
   */
  fill(way, count) {
    const buttons = Array.from({ length: count }, (_, index) => (index % 4 ? plainButton : menuButton)(index));
    const markup = way === "innerHTML" ? buttons.map((button) => toHtml(button)).join("") : "";
    document.body.append(shelf);
    const start = performance.now();
    if (way === "innerHTML") shelf.innerHTML = markup;
    else for (const button of buttons) mount(shelf, button);
    const elapsed = performance.now() - start;
    // Before the next frame, which would lay it out.
    shelf.remove();
    if (shelf.childElementCount !== count) throw new Error(`${way} made ${shelf.childElementCount} of ${count} forms.`);
    return elapsed;
  },
};

Object.assign(globalThis, { probe });
