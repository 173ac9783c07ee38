// The jobs as upright bars against u and v. One that breaks its limit shows by how much.

import { jobBar } from "../drawing/bars.js";
import { axisWidth, binFrame, drawLimitLabels, drawLimitLines } from "../drawing/bins.js";
import { counted, grouped, readJobs } from "../drawing/jobs.js";
import { drawLegend, KEYS } from "../drawing/legend.js";
import { label, rect } from "../drawing/svg.js";
import { component, paint } from "./host.js";

const HEIGHT = 124;

function jobListPicture(jobs, width) {
  const left = axisWidth(jobs);
  const shown = Math.min(jobs.count, Math.floor((width - left) / 5));
  const box = { x: left, y: 2, width: width - left, height: HEIGHT };
  const frame = binFrame(jobs, box, shown, { headroom: 0.1, widest: 140 });
  const bars = jobs.times.slice(0, shown).map((time, job) => {
    const [x, top] = [frame.x(job), Math.max(frame.y(time), 2)];
    const [limit, fill] = jobs.special[job] ? [jobs.u, "url(#over-u)"] : [jobs.v, "url(#over-v)"];
    return (
      jobBar(jobs, job, x, top, frame.width, frame.bottom - top, {
        "data-tip": jobs.describe(job),
      }) + (time > limit ? rect(x, top, frame.width, frame.y(limit) - top, { fill }) : "")
    );
  });
  const title =
    shown < jobs.count ? `Jobs 1–${shown} of ${grouped(jobs.count)}` : counted(shown, "job");
  const legend = drawLegend(KEYS.jobs, 0, HEIGHT + 6, width);
  const markup =
    drawLimitLabels(frame) +
    drawLimitLines(frame) +
    bars.join("") +
    legend.markup +
    label(width, HEIGHT + 16, title, 13, "end");
  return { width, height: legend.bottom, title, markup };
}

export default component((host) => {
  let jobs = null;
  return {
    load(data) {
      jobs = readJobs(data.jobs);
    },
    draw: () => paint(host.element, jobListPicture(jobs, host.width)),
  };
});
