// Panels of lines, for the experiment and the sweeps.

import { drawLine, drawSeriesKey } from "./series.js";
import {
  asButton,
  BOLD,
  firstThatFits,
  label,
  labelRow,
  line,
  rect,
  roundStep,
  tag,
  textWidth,
} from "./svg.js";

const FAN_PIXELS = 4;

function heightsOf({ lines, margins }) {
  return lines.flatMap((ys, at) =>
    ys.flatMap((y, index) => (y === null ? [] : [y, y + (margins?.[at][index] ?? 0)])),
  );
}

function yTicks(heights, { fromZero, whole }, count) {
  const low = fromZero || !heights.length ? 0 : Math.min(...heights);
  const high = Math.max(low, ...heights);
  const step = roundStep(Math.max((high - low || 1) / count, whole ? 1 : 0, high * 1e-12));
  const first = Math.floor(low / step);
  const length = Math.max(Math.ceil(high / step) - first, 1) + 1;
  const text = (value) => value.toLocaleString("en-US", { maximumSignificantDigits: 13 });
  return Array.from({ length }, (_, index) => (first + index) * step).map((value) => [
    value,
    text(value),
  ]);
}

/** Lines that meet at a point fan out, by too little to pass for another height. */
function fanOut(chart, panel, y) {
  const levels = [...new Set(heightsOf(panel))].map(y).sort((a, b) => a - b);
  const nearest = Math.min(...levels.slice(1).map((level, index) => level - levels[index]));
  const gap = chart.fan ? Math.min(FAN_PIXELS, nearest / (2 * chart.series.length)) : 0;
  const fanned = chart.series.flatMap(({ look }, at) => (look === "reference" ? [] : [at]));
  return (at, index) => {
    const level = fanned.filter((other) => panel.lines[other][index] === panel.lines[at][index]);
    return level.includes(at) ? gap * (level.indexOf(at) - (level.length - 1) / 2) : 0;
  };
}

function drawLines(chart, panel, xs, y, picked) {
  const shift = fanOut(chart, panel, y);
  const radius = Math.max(Math.min((xs.at(-1) - xs[0]) / xs.length / 4 || 5, 5), 2);
  const drawn = chart.series.map((each, at) => {
    const ys = panel.lines[at];
    const points = ys.map((value, index) =>
      value === null ? null : [xs[index], y(value) + shift(at, index)],
    );
    const edge = (sign) =>
      ys.map(
        (value, index) => `${xs[index]},${y(Math.max(value + sign * panel.margins[at][index], 0))}`,
      );
    const band = panel.margins
      ? tag("polygon", {
          points: [...edge(1), ...edge(-1).reverse()].join(" "),
          fill: each.colour,
          opacity: 0.22,
        })
      : "";
    const opacity = picked && picked !== each.name ? 0.15 : 1;
    return tag("g", { opacity }, band + drawLine(each, points, radius));
  });
  const marks = (panel.marks ?? []).map(([at, index]) => {
    const [x, top] = [xs[index], y(panel.lines[at][index])];
    return tag("circle", {
      cx: x,
      cy: top,
      r: 13,
      fill: "none",
      stroke: "currentColor",
      "stroke-width": 2.5,
    });
  });
  return drawn.join("") + marks.join("");
}

/** One column for each value: it holds the value's numbers, and may be a button. */
function drawColumns(chart, panel, xs, box) {
  const edges = [box.x, ...xs.slice(1).map((x, index) => (x + xs[index]) / 2), box.x + box.width];
  const blocked = panel.blocked ?? [];
  return xs
    .map((_, index) => {
      const look = {
        fill: "currentColor",
        "fill-opacity": blocked[index] ? "0.1" : "0",
        class: "column",
      };
      const column = rect(edges[index], box.y, edges[index + 1] - edges[index], box.height, {
        ...look,
        "data-tip": panel.tips[index],
        "shape-rendering": "crispEdges",
      });
      if (!blocked[index]) {
        const data = {
          "data-point": panel.labels[index],
          "data-focus": `point ${panel.labels[index]}`,
        };
        return chart.pick
          ? asButton(`Make ${chart.pick} = ${panel.labels[index]} current`, data, column)
          : column;
      }
      if (blocked[index + 1]) return column;
      const from = edges[blocked.lastIndexOf(false, index) + 1];
      const words = firstThatFits(["cannot run", "✕"], edges[index + 1] - from, 15);
      return column + label((from + edges[index + 1]) / 2, box.y + box.height / 2, words, 15);
    })
    .join("");
}

function drawChartPanel(chart, panel, ticks, outer, picked) {
  const left = Math.max(...ticks.map(([, text]) => textWidth(text, 14))) + 8;
  const head = chart.pick ? 42 : 22;
  const box = {
    x: outer.x + left,
    y: outer.y + head,
    width: outer.width - left,
    height: outer.height - head - 42,
  };
  const bottom = box.y + box.height;
  const [low, high] = [ticks[0][0], ticks.at(-1)[0]];
  const y = (value) => bottom - 14 - ((value - low) / (high - low)) * (box.height - 26);
  const [first, last] = [panel.x[0], panel.x.at(-1)];
  const xs = panel.x.map(
    (x) => box.x + 16 + (last > first ? (x - first) / (last - first) : 0.5) * (box.width - 32),
  );
  const place = labelRow(bottom + 11, 14, outer.x, box.x + box.width);
  const grid = ticks.map(
    ([value, text]) =>
      line(box.x, y(value), box.x + box.width, y(value), { opacity: 0.18 }) +
      label(box.x - 6, y(value), text, 14, "end"),
  );
  const now = xs[panel.now];
  const current = now
    ? line(now, box.y - 4, now, bottom, {
        "stroke-width": 2,
        "stroke-dasharray": "5 4",
        opacity: 0.7,
      }) +
      label(now, box.y - 12, "now", 14, "middle", BOLD) +
      place(now, [panel.labels[panel.now]], "middle", BOLD)
    : "";
  return (
    label(outer.x, outer.y + 12, panel.title, 17, "start", BOLD) +
    grid.join("") +
    current +
    xs.map((x, index) => place(x, [` ${panel.labels[index]} `])).join("") +
    label(box.x + box.width / 2, bottom + 31, chart.xTitle, 15) +
    drawLines(chart, panel, xs, y, picked) +
    drawColumns(chart, panel, xs, box)
  );
}

export function lineChartPicture(chart, picked, width, height) {
  const key = drawSeriesKey(chart.series, picked, width);
  const columns = width < 640 ? 1 : Math.min(chart.panels.length, 2);
  const rows = Math.ceil(chart.panels.length / columns);
  const top = key.bottom;
  const [wide, tall] = [(width + 30) / columns, Math.max((height - top) / rows, 250)];
  const panels = chart.panels.map((panel, index) => {
    const heights = (chart.ownScales ? [panel] : chart.panels).flatMap(heightsOf);
    const outer = {
      x: (index % columns) * wide,
      y: top + Math.floor(index / columns) * tall,
      width: wide - 30,
      height: tall,
    };
    return drawChartPanel(chart, panel, yTicks(heights, chart, tall / 55), outer, picked);
  });
  return {
    width,
    height: top + rows * tall,
    title: chart.title,
    markup: panels.join("") + key.markup,
  };
}
