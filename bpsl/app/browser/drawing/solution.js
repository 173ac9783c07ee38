// The paper's Figure 2: the bins above, and the same solution as a schedule below.

import { axisWidth, binFrame, drawBins, drawLimitLabels } from "./bins.js";
import { drawBinNames, drawSchedule, drawTimeAxis, timeScale } from "./gantt.js";
import { counted, endOf, makespanOf } from "./jobs.js";
import { drawLegend, KEYS } from "./legend.js";
import { drawOverview } from "./overview.js";

/** How many bins to show at once: all if they can be told apart, or else a readable few. */
export function binsPerView(count, width, narrowest, comfortable) {
  return count <= width / narrowest ? count : Math.max(Math.floor(width / comfortable), 4);
}

export function summary(jobs, bins) {
  return `${counted(bins.length, "bin")}, makespan ${jobs.text(makespanOf(bins))}`;
}

export function solutionPicture(jobs, { name, bins }, range, width, height) {
  const shown = bins.slice(range.first, range.last);
  const left = axisWidth(jobs);
  const [paged, inner] = [shown.length < bins.length, width - left - 4];
  const top = paged ? 62 : 10;
  const legendHeight = drawLegend(KEYS.all, left, 0, width).bottom;
  const scheduleTop = height - legendHeight - 78;
  const box = { x: left, y: top, width: inner, height: scheduleTop - top - 46 };
  const frame = binFrame(jobs, box, shown.length);
  const scale = timeScale(shown[0]?.start ?? 0n, endOf(shown.at(-1)), left, width - 6);
  const strip = { x: left, y: 4, width: inner, height: 42 };
  const markup =
    (paged ? drawOverview(jobs, bins, bins.length, strip, range) : "") +
    drawLimitLabels(frame) +
    drawBins(frame, shown) +
    drawBinNames(jobs, shown, scale, scheduleTop - 9) +
    drawSchedule(jobs, shown, scale, scheduleTop, 52) +
    drawTimeAxis(jobs, scale, scheduleTop + 54) +
    drawLegend(KEYS.all, left, height - legendHeight, width).markup;
  return { width, height, title: `${name}: ${summary(jobs, bins)}`, markup };
}
