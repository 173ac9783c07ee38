// Mounts a view, in Streamlit or in a saved page, and redraws it when its data or size changes.

import { PATTERNS, svg } from "../drawing/svg.js";
import { sender } from "./messages.js";

const DESIGN = { width: 1070, height: 768 };
const mounted = new WeakMap();

globalThis.bpslMemory ??= {};
/** State that outlives a view. All views share it, until the browser reloads the page. */
export const memory = globalThis.bpslMemory;

/** Replaces an element's picture. A control in it that had the focus gets it back. */
export function paint(element, picture) {
  const focused = element.getRootNode().activeElement;
  const name = element.contains(focused) && focused.dataset.focus;
  element.innerHTML = typeof picture === "string" ? picture : svg(picture);
  if (name) element.querySelector(`[data-focus="${name}"]`)?.focus({ preventScroll: true });
}

/** Shows the `data-tip` of whatever is under the pointer in the element `tip`. */
function followPointer(root, tip) {
  const show = (event) => {
    const text =
      event.buttons && event.type === "pointermove"
        ? ""
        : event.target.closest("[data-tip]")?.dataset.tip;
    tip.hidden = !text;
    if (!text) return;
    tip.textContent = text;
    tip.style.left = `${Math.max(Math.min(event.clientX + 14, innerWidth - tip.offsetWidth - 8), 0)}px`;
    tip.style.top = `${Math.min(event.clientY + 18, innerHeight - tip.offsetHeight - 8)}px`;
  };
  root.addEventListener("pointermove", show);
  root.addEventListener("pointerdown", show);
  root.addEventListener("pointerleave", () => {
    tip.hidden = true;
  });
}

/** Adds a view's elements to `parent`, and returns the helpers that the view works with. */
function openHost(parent, create) {
  const root = document.createElement("div");
  root.className = "bpsl";
  root.innerHTML = `<svg class="patterns" aria-hidden="true">${PATTERNS}</svg><div class="view"></div><div class="tip" hidden></div>`;
  parent.append(root);
  const [element, tip] = [root.querySelector(".view"), root.querySelector(".tip")];
  const closing = new AbortController();
  const host = {
    root,
    element,
    scale: 1,
    width: 0,
    find: (selector) => element.querySelector(selector),
    /** Listens for as long as the view is mounted. */
    listen: (target, type, handler, options) =>
      target.addEventListener(type, handler, { ...options, signal: closing.signal }),
    /** Calls `handler` with the element that matches the selector, on a click, Enter or Space. */
    onPress(selector, handler) {
      const press = (event) => {
        const target = event.target.closest(selector);
        if (!target) return;
        if (event.type === "keydown") {
          if (!(event.target instanceof SVGElement) || !["Enter", " "].includes(event.key)) return;
          event.preventDefault();
        }
        handler(target, event);
      };
      element.addEventListener("click", press);
      element.addEventListener("keydown", press);
    },
    /** Returns a height that was chosen for a 768-pixel window, adjusted to this window. */
    height(designed) {
      const spare = host.width < 640 ? 0 : innerHeight / host.scale - DESIGN.height;
      return Math.round(designed + Math.max(Math.min(spare, designed * 0.2), designed * -0.25));
    },
    /** Measures the room and the theme, and has the view draw itself. */
    draw() {
      const full = root.classList.contains("full");
      const outer = root.clientWidth - (full ? 40 : 0);
      if (outer <= 0 || !host.data) return;
      // A large screen gets the same picture larger, as all sizes are in em. CSS zoom would do
      // that too, but WebKit then misplaces clicks.
      const fit = Math.min(outer / DESIGN.width, innerHeight / (full ? 640 : DESIGN.height));
      host.scale = Math.max(Math.floor(fit * 20) / 20, 1);
      host.width = Math.floor(outer / host.scale);
      root.style.fontSize = `${16 * host.scale}px`;
      element.classList.toggle("narrow", host.width < 640);
      const [red] = getComputedStyle(root).color.match(/\d+/);
      root.classList.toggle("dark", red > 127);
      tip.hidden = true;
      host.view.draw();
    },
    close() {
      closing.abort();
      resizing.disconnect();
      host.view.close?.();
      root.remove();
    },
  };
  let width = root.clientWidth;
  const resizing = new ResizeObserver(() => {
    if (root.clientWidth === width) return;
    width = root.clientWidth;
    requestAnimationFrame(host.draw);
  });
  resizing.observe(root);
  host.listen(window, "resize", host.draw);
  host.listen(matchMedia("(prefers-color-scheme: dark)"), "change", host.draw);
  followPointer(root, tip);
  host.view = create(host);
  return host;
}

/**
 * Returns the function that Streamlit calls with each new `data`. `create(host)` returns the view's
 * {load, draw, close}. `load` runs only when `data.key` changes, so other reruns keep its state.
 */
export function component(create) {
  return ({ parentElement, data, setStateValue }) => {
    if (!mounted.has(parentElement)) mounted.set(parentElement, openHost(parentElement, create));
    const host = mounted.get(parentElement);
    const changed = host.data?.key !== data.key;
    host.data = data;
    host.send = sender(setStateValue);
    if (changed) host.view.load(data);
    host.draw();
    return () => {
      // Streamlit also cleans up after a call that newer data overtook, though the view stays.
      if (parentElement.isConnected) return;
      host.close();
      mounted.delete(parentElement);
    };
  };
}
