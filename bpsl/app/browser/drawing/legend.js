// The key to the colours and patterns.

import { fillOf, INK, label, rect, textWidth, WINDOW } from "./svg.js";

const LEGEND = [
  ["Special job", { fill: fillOf(true), stroke: INK, "stroke-width": 0.8 }],
  ["Normal job", { fill: fillOf(false), stroke: INK, "stroke-width": 0.8 }],
  ["Tool change (w)", { fill: "url(#change)" }],
  ["Window (u)", { fill: WINDOW, opacity: 0.38 }],
  ["The job, tried in a bin", { fill: "none", stroke: "currentColor", "stroke-dasharray": "4 3" }],
];

/** Returns the picture of the key, wrapped to a width. */
export function legendPicture(width) {
  let [markup, x, y] = ["", 1, 0];
  for (const [text, look] of LEGEND) {
    const needed = 24 + textWidth(text, 13);
    if (x + needed > width) [x, y] = [1, y + 20];
    markup += rect(x, y + 3, 18, 13, look) + label(x + 23, y + 10, text, 13, "start");
    x += needed + 14;
  }
  return { width, height: y + 20, title: "Key", markup };
}
