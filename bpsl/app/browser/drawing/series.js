// One algorithm's line in a chart, and the key to the lines. Lines differ in marker and dash too.

import { asButton, BOLD, label, rect, tag, textWidth } from "./svg.js";

// A dashed line with crosses lets a solid one with squares show through.
const LOOKS = {
  "first fit": { width: 2.5, marker: (r) => `m${-r} ${-r}h${2 * r}v${2 * r}h${-2 * r}z` },
  "best fit": {
    width: 2.5,
    dash: "7 7",
    marker: (r) =>
      `m${-0.6 * r} ${-0.6 * r}l${1.2 * r} ${1.2 * r}m0 ${-1.2 * r}l${-1.2 * r} ${1.2 * r}`,
  },
  "max rest": {
    width: 2.5,
    dash: "2 5",
    marker: (r) => `m0 ${-r}l${r} ${r}l${-r} ${r}l${-r} ${-r}z`,
  },
  main: {
    width: 3.5,
    solid: true,
    marker: (r) => `m${-0.7 * r} 0a1 1 0 0 0 ${1.4 * r} 0a1 1 0 0 0 ${-1.4 * r} 0`,
  },
  reference: { width: 12, opacity: 0.4, marker: () => "m-3 0h6" },
};

/** `points` are [x, y], or null where the line has a gap. */
export function drawLine({ colour, look }, points, radius) {
  const { width, dash, opacity, solid, marker } = LOOKS[look];
  const at = (point) => point.map((value) => value.toFixed(1)).join(" ");
  const path = points.map((point, index) =>
    point ? (points[index - 1] ? "L" : "M") + at(point) : "",
  );
  const markers = points.map((point) => (point ? `M${at(point)}${marker(radius)}` : ""));
  return tag(
    "g",
    { stroke: colour, fill: "none", opacity, "stroke-linejoin": "round" },
    tag("path", { d: path.join(""), "stroke-width": width, "stroke-dasharray": dash }) +
      tag("path", {
        d: markers.join(""),
        "stroke-width": opacity ? width : 2,
        fill: solid && colour,
      }),
  );
}

/** Each entry is a button that picks its line out. */
export function drawSeriesKey(series, picked, width) {
  let [markup, x, y] = ["", 0, 12];
  for (const each of series) {
    const wide = textWidth(each.name, 16) + 52;
    if (x + wide > width && x) [x, y] = [0, y + 26];
    const pressed = each.name === picked;
    const inner =
      rect(x, y - 12, wide - 4, 24, { rx: 6, fill: "currentColor", opacity: pressed ? 0.14 : 0 }) +
      drawLine(
        each,
        [
          [x + 4, y],
          [x + 36, y],
        ],
        0,
      ) +
      (each.look === "reference" ? "" : drawLine(each, [[x + 20, y]], 5)) +
      label(x + 41, y, each.name, 16, "start", each.look === "main" ? BOLD : {});
    const data = {
      "data-series": each.name,
      "data-focus": each.name,
      "aria-pressed": String(pressed),
    };
    markup += asButton(`Pick out ${each.name}`, data, inner);
    x += wide;
  }
  return { markup, bottom: y + 16 };
}
