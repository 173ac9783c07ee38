// The paper's Figure 1: the first tools of a schedule, with S, F, u, v and w marked.

import { drawSchedule, timeScale } from "./gantt.js";
import { endOf } from "./jobs.js";
import { drawLegend, KEYS } from "./legend.js";
import { BOLD, labelRow, line, tag, WINDOW } from "./svg.js";

const SUBSCRIPTS = "₀₁₂₃";

function bracket(from, to, y, stroke) {
  const d = `M${from} ${y - 4}v8m0 -4H${to}m0 -4v8`;
  return tag("path", { d, stroke, fill: "none", "stroke-width": 2 });
}

export function timeLinePicture(jobs, allBins, width) {
  const bins = allBins.slice(0, width < 640 ? 2 : 3);
  const scale = timeScale(0n, bins.at(-1).start + jobs.v, 2, width - 2);
  const row = (y) => labelRow(y, 15, 0, width);
  const [lifeRow, windowRow, timeRow] = [row(8), row(36), row(118)];
  const [v, u, w] = [jobs.v, jobs.u, jobs.w].map(jobs.text);
  let markup = drawSchedule(jobs, bins, scale, 54, 50);
  let lifeEnd = -1n;
  for (const bin of bins) {
    const [start, end] = [scale.x(bin.start), scale.x(endOf(bin))];
    const middle = (length) => (start + scale.x(bin.start + length)) / 2;
    const mark = (letter, index, time, x, anchor) => {
      const name = letter + SUBSCRIPTS[index];
      return line(x, 98, x, 110) + timeRow(x, [`${name} = ${jobs.text(time)}`, name], anchor, BOLD);
    };
    // A tool that is changed early leaves its life running into the next tool's.
    if (bin.start > lifeEnd) {
      lifeEnd = bin.start + jobs.v;
      markup += bracket(start, scale.x(lifeEnd), 20, "currentColor");
      markup += lifeRow(middle(jobs.v), [`tool life v = ${v}`, "v"]);
    }
    if (bin === bins.at(-1) || jobs.u <= bin.load) {
      markup += bracket(start, scale.x(bin.start + jobs.u), 48, WINDOW);
      markup += windowRow(middle(jobs.u), [`window u = ${u}`, `u = ${u}`, "u"]);
    } else {
      markup +=
        bracket(start, end, 48, WINDOW) + windowRow(middle(bin.load), ["window, cut short"]);
    }
    markup += mark("F", bin.index, bin.start, start, "start");
    if (bin === bins.at(-1)) continue;
    const next = scale.x(endOf(bin) + jobs.w);
    markup +=
      mark("S", bin.index + 1, endOf(bin), end, "end") + bracket(end, next, 48, "currentColor");
    markup += windowRow((end + next) / 2, [`w = ${w}`, "w"]);
  }
  const legend = drawLegend(KEYS.schedule, 2, 130, width);
  const title = `The first tools on a time line, with v = ${v}, u = ${u} and w = ${w}`;
  return { width, height: legend.bottom, title, markup: markup + legend.markup };
}
