// The key to the colours and patterns, wrapped to a width.

import { fillOf, INK, label, rect, textWidth, WINDOW } from "./svg.js";

const JOBS = [
  ["Special job", { fill: fillOf(true), stroke: INK, "stroke-width": 0.8 }],
  ["Normal job", { fill: fillOf(false), stroke: INK, "stroke-width": 0.8 }],
];
const SCHEDULE = [
  ["Tool change (w)", { fill: "url(#change)" }],
  ["Window (u)", { fill: WINDOW, opacity: 0.38 }],
];
const UNUSED = ["Unused tool life", { fill: "none", stroke: "currentColor", opacity: 0.6 }];

export const KEYS = {
  jobs: JOBS,
  schedule: [...JOBS, ...SCHEDULE],
  all: [...JOBS, ...SCHEDULE, UNUSED],
};

/** Returns the markup of a key, and the height at which it ends. */
export function drawLegend(entries, left, top, right) {
  let [markup, x, y] = ["", left, top];
  for (const [text, look] of entries) {
    const width = 24 + textWidth(text, 13);
    if (x + width > right && x > left) [x, y] = [left, y + 20];
    markup += rect(x, y + 3, 18, 13, look) + label(x + 23, y + 10, text, 13, "start");
    x += width + 14;
  }
  return { markup, bottom: y + 20 };
}

/** Returns the key to the jobs' and the schedule's colours, wrapped to a width. */
export function legendPicture(width) {
  const { markup, bottom } = drawLegend(KEYS.schedule, 1, 0, width);
  return { width, height: bottom, title: "Key", markup };
}
