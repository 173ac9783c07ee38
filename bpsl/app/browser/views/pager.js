// Chooses which bins of a large packing are shown in detail, and says so.

import { grouped } from "../drawing/jobs.js";

export const PAGER = `<span class="pager">
  <button type="button" data-page="-1" aria-label="Earlier bins">‹</button>
  <input type="range" min="0" value="0" aria-label="First bin shown">
  <button type="button" data-page="1" aria-label="Later bins">›</button>
  <output></output></span>`;

/** Returns a function that fits the range to `count` bins, `size` at a time, and returns it. */
export function createPager(host) {
  const [pager, slider] = [host.find(".pager"), host.find(".pager input")];
  let shown = 1;
  const moveTo = (first) => {
    slider.value = first;
    host.draw();
  };
  slider.addEventListener("input", host.draw);
  host.onPress("[data-page]", ({ dataset }) => moveTo(slider.valueAsNumber + dataset.page * shown));
  host.onPress("[data-overview]", (strip, { clientX }) => {
    const { left, width } = strip.getBoundingClientRect();
    moveTo(Math.round(((clientX - left) / width) * strip.dataset.overview - shown / 2));
  });
  return (count, size) => {
    shown = Math.min(size, count);
    slider.max = count - shown;
    pager.hidden = shown === count;
    const [first, last] = [slider.valueAsNumber, slider.valueAsNumber + shown];
    const text = `Bins ${grouped(first + 1)}–${grouped(last)} of ${grouped(count)}`;
    pager.querySelector("output").value = text;
    return { first, last, note: pager.hidden ? "" : ` (${text.toLowerCase()})` };
  };
}
