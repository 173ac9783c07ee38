// All of a large packing's bins in one strip, with the range that is shown in detail marked.

import { fillOf, line, rect, tag, WINDOW } from "./svg.js";

/** `slots` is the number of bins that the width stands for, so that strips can share a scale. */
export function drawOverview(jobs, bins, slots, box, range) {
  const x = (index) => box.x + (box.width * index) / slots;
  const y = (load) => box.y + box.height * (1 - Number(load) / Number(jobs.v));
  const group = Math.ceil(slots / box.width);
  const area = (key, special) => {
    let path = `M${box.x} ${y(0)}`;
    for (let first = 0; first < bins.length; first += group) {
      const some = bins.slice(first, first + group);
      const mean = some.reduce((sum, bin) => sum + Number(bin[key]), 0) / some.length;
      path += `V${y(mean).toFixed(1)}H${x(first + some.length).toFixed(1)}`;
    }
    return tag("path", { d: `${path}V${y(0)}Z`, fill: fillOf(special) });
  };
  const shell = { fill: "currentColor", "fill-opacity": 0.08, stroke: "currentColor" };
  const marked = Math.max(x(range.last) - x(range.first), 3);
  const mark = { fill: "none", stroke: "currentColor", "stroke-width": 2 };
  const target = { fill: "transparent", "data-overview": String(slots), cursor: "pointer" };
  return (
    rect(box.x, box.y, x(bins.length) - box.x, box.height, { ...shell, "stroke-opacity": 0.4 }) +
    area("load", false) +
    area("specialLoad", true) +
    line(box.x, y(jobs.u), x(bins.length), y(jobs.u), {
      stroke: WINDOW,
      "stroke-dasharray": "6 3",
    }) +
    rect(x(range.first), box.y - 2, marked, box.height + 4, mark) +
    rect(box.x, box.y, box.width, box.height, {
      ...target,
      "data-tip": "All bins. Click to see a range.",
    })
  );
}
