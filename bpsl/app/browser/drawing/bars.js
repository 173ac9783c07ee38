// One job as a bar, the same in bins, schedules and queues.

import { counted } from "./jobs.js";
import { BOLD, fillOf, INK, label, NORMAL, rect, shorten, textWidth } from "./svg.js";

const SIZES = [17, 15, 13, 11];

/** Returns a bar's label: the job's name and time, or as much of them as fits. */
function barLabel(name, time, x, y, width, height, look) {
  if (width < 9 || height < 10) return "";
  const [middleX, middleY, room] = [x + width / 2, y + height / 2, width - (width < 24 ? 1.5 : 4)];
  const write = (text, size, shift, more) =>
    label(middleX, middleY + shift, text, size, "middle", { fill: INK, ...look, ...more });
  const stacked = (size) => height >= 2.15 * size && textWidth(time, size) <= room;
  const twoLines = (top, size) =>
    write(top, size, -0.54 * size) + write(time, size, 0.54 * size, BOLD);
  const oneLine = (text, size) => height >= size && textWidth(text, size) <= room;
  for (const size of SIZES) {
    if (stacked(size) && textWidth(name, size) <= room) return twoLines(name, size);
    if (oneLine(`${name} · ${time}`, size)) return write(`${name} · ${time}`, size, 0);
  }
  const start = stacked(12) && shorten(name, room, 12);
  if (start) return twoLines(start, 12);
  const size = SIZES.slice(1).find((each) => oneLine(time, each));
  if (size) return write(time, size, 0, BOLD);
  return oneLine(name, 13) ? write(name, 13, 0) : "";
}

/** Returns a job's labelled bar. `crossing` is a line to draw over the bar and under its label. */
export function jobBar(jobs, job, x, y, width, height, { crossing = "", ...more }) {
  const halo = crossing && { stroke: NORMAL, "stroke-width": 5, "paint-order": "stroke" };
  const edge = { stroke: INK, "stroke-width": Math.min(width, height) < 5 ? 0.3 : 0.8 };
  return (
    rect(x, y, width, height, { fill: fillOf(jobs.special[job]), ...edge, ...more }) +
    crossing +
    barLabel(jobs.name(job), jobs.text(jobs.times[job]), x, y, width, height, width > 24 && halo)
  );
}

/** Returns the bar of a block from `blocksOf`, with its place in the schedule as a tooltip. */
export function blockBar(jobs, bin, block, x, y, width, height, more = {}) {
  const { job, count } = block;
  const what = count > 1 ? counted(count, `${jobs.kind(job)} job`) : jobs.describe(job);
  const [start, finish] = [block.from, block.to].map((time) => jobs.text(bin.start + time));
  const tip = { "data-tip": `${what}\nBin ${bin.index + 1}, runs from ${start} to ${finish}` };
  if (count > 1) return rect(x, y, width, height, { fill: fillOf(block.special), ...tip });
  return jobBar(jobs, job, x, y, width, height, { ...tip, ...more });
}
