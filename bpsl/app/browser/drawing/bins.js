// Upright two-level bins: special jobs at the bottom, a line at u and a line at v.

import { blockBar } from "./bars.js";
import { blocksOf, grouped } from "./jobs.js";
import { BOLD, label, line, rect, roundStep, textWidth, WINDOW } from "./svg.js";

const LIMIT_SIZE = 14;
const OVER_JOBS = {
  stroke: WINDOW,
  "stroke-width": 1.5,
  "stroke-dasharray": "6 3",
  "pointer-events": "none",
};

/** Returns each limit with its label. A long value is left out. */
function limitLabels(jobs) {
  if (jobs.u === jobs.v) return [[jobs.v, "u = v"]];
  const value = (limit) => (jobs.text(limit).length > 9 ? "" : ` = ${jobs.text(limit)}`);
  return [
    [jobs.v, `v${value(jobs.v)}`],
    [jobs.u, `u${value(jobs.u)}`],
  ];
}

/** Returns the width that the limits' labels need to the left of the bins. */
export function axisWidth(jobs) {
  return Math.max(...limitLabels(jobs).map(([, text]) => textWidth(text, LIMIT_SIZE))) + 10;
}

/** Returns where `slots` bins stand in a box. `headroom` is the share of v left free above. */
export function binFrame(jobs, box, slots, { headroom = 0, fill = 0.88, widest = 210 } = {}) {
  const pitch = Math.min(box.width / Math.max(slots, 1), widest);
  const scale = box.height / (Number(jobs.v) * (1 + headroom));
  return {
    jobs,
    box,
    pitch,
    scale,
    width: pitch * fill,
    bottom: box.y + box.height,
    right: box.x + pitch * Math.max(slots, 1),
    x: (slot) => box.x + (slot + (1 - fill) / 2) * pitch,
    middle: (slot) => box.x + (slot + 0.5) * pitch,
    y: (load) => box.y + box.height - Number(load) * scale,
  };
}

/** Returns the labels of v and u, moved apart where they would overlap. */
export function drawLimitLabels(frame) {
  let lowest = -Infinity;
  return limitLabels(frame.jobs)
    .map(([limit, text]) => {
      lowest = Math.max(frame.y(limit), lowest + LIMIT_SIZE);
      return label(frame.box.x - 6, lowest, text, LIMIT_SIZE, "end", BOLD);
    })
    .join("");
}

export function drawLimitLines(frame) {
  const { jobs, box, right, y } = frame;
  const dashed = { stroke: WINDOW, "stroke-width": 2, "stroke-dasharray": "6 3" };
  return (
    line(box.x - 3, y(jobs.v), right, y(jobs.v), { "stroke-width": 1.5 }) +
    line(box.x - 3, y(jobs.u), right, y(jobs.u), dashed)
  );
}

/** Returns a bin with its jobs. `wrap(job, bar, block)` may change a bar; `front` is on top. */
export function drawBin(frame, slot, bin, wrap = (_, markup) => markup, front = -1) {
  const { jobs, width, y, bottom } = frame;
  const x = frame.x(slot);
  const tip =
    `Bin ${bin.index + 1}: load ${jobs.text(bin.load)}, unused ${jobs.text(jobs.v - bin.load)}\n` +
    `Special jobs: ${jobs.text(bin.specialLoad)} of u = ${jobs.text(jobs.u)}`;
  const edge = { stroke: "currentColor", "stroke-opacity": width < 8 ? 0.15 : 0.45 };
  const shell = { fill: "currentColor", "fill-opacity": 0.05, ...edge, "data-tip": tip };
  const blocks = blocksOf(jobs, bin, frame.scale).sort(
    (a, b) => (a.job === front) - (b.job === front),
  );
  const bars = blocks.map((block) => {
    const crossed = block.from < jobs.u && jobs.u < block.to;
    const crossing = crossed ? line(x, y(jobs.u), x + width, y(jobs.u), OVER_JOBS) : "";
    const bar = blockBar(jobs, bin, block, x, y(block.to), width, y(block.from) - y(block.to), {
      crossing,
    });
    return block.count > 1 ? bar : wrap(block.job, bar, block);
  });
  return (
    rect(x, y(jobs.v), width, bottom - y(jobs.v), shell) +
    rect(x, y(jobs.u), width, bottom - y(jobs.u), {
      ...shell,
      fill: WINDOW,
      "fill-opacity": 0.16,
      stroke: "",
    }) +
    bars.join("")
  );
}

/** Numbers under the bins: all, or as many as have room. */
function drawBinNumbers(frame, bins, size = 13) {
  const longest = grouped((bins.at(-1)?.index ?? 0) + 1);
  const prefix = textWidth(`Bin ${longest}`, size) < frame.pitch - 6 ? "Bin " : "";
  const needed = (textWidth(longest, size) + 4) / frame.pitch;
  const every = roundStep(Math.max(needed, 1));
  return bins
    .map(({ index }, slot) => {
      const x = frame.x(slot) + frame.width / 2;
      const text = prefix + grouped(index + 1);
      return (index + 1) % every ? "" : label(x, frame.bottom + size * 0.8, text, size);
    })
    .join("");
}

export function drawBins(frame, bins, numberSize) {
  const drawn = bins.map((bin, slot) => drawBin(frame, slot, bin));
  return drawLimitLines(frame) + drawn.join("") + drawBinNumbers(frame, bins, numberSize);
}
