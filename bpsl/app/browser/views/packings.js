// One packing as Figure 2, or several side by side, of which any one opens as Figure 2.

import { comparisonPicture, largestOf, panelGrid } from "../drawing/comparison.js";
import { binsOf, readJobs } from "../drawing/jobs.js";
import { binsPerView, solutionPicture, summary } from "../drawing/solution.js";
import { escapeText } from "../drawing/svg.js";
import { holdInAddress } from "./address.js";
import { component, memory, paint } from "./host.js";
import { createPager, PAGER } from "./pager.js";
import { SAVE_BUTTONS, SLIDE, savePicture } from "./saving.js";
import { scheduleTable, scoreTable } from "./tables.js";

const VIEWS = { both: "Bins and schedules", bins: "Bins", schedules: "Schedules" };

function choice(attribute, value, text, pressed) {
  const name = escapeText(value);
  return `<button type="button" data-${attribute}="${name}" data-focus="${name}" aria-pressed="${pressed}">${escapeText(text)}</button>`;
}

export default component((host) => {
  host.element.innerHTML = `<div class="scores"></div>
    <div class="bar"><span class="choices"></span><strong class="caption"></strong>${PAGER}${SAVE_BUTTONS}</div>
    <div class="picture"></div>
    <details><summary>The schedule as a table</summary><div class="schedule"></div></details>`;
  const fitRange = createPager(host);
  const details = host.find("details");
  let [jobs, runs, opened, view] = [null, [], "", "both"];
  const single = () => (runs.length === 1 ? runs[0] : runs.find(({ name }) => name === opened));

  function picture(width, height) {
    const run = single();
    const count = (run ?? largestOf(runs)).bins.length;
    const panel =
      view === "schedules" ? width / 4 : panelGrid(jobs, runs.length, width, view).width;
    const size = run ? binsPerView(count, width - 60, 22, 52) : binsPerView(count, panel, 3.2, 17);
    const range = fitRange(count, size);
    const drawn = run
      ? solutionPicture(jobs, run, range, width, height)
      : comparisonPicture(jobs, runs, view, range, width, height);
    return { ...drawn, range };
  }

  function draw() {
    const [run, { scoreboard, height, page }] = [single(), host.data];
    const scored = scoreboard && !run;
    paint(host.find(".scores"), scored ? scoreTable(scoreboard, host.width < 640) : "");
    const choices = run
      ? [["", "‹ All"], ...runs.map(({ name }) => [name, name])].map(([name, text]) =>
          choice("open", name, text, name === opened),
        )
      : Object.entries(VIEWS).map(([key, text]) => choice("view", key, text, key === view));
    paint(host.find(".choices"), runs.length > 1 ? choices.join("") : "");
    host.find(".caption").textContent = run ? `${run.name}: ${summary(jobs, run.bins)}` : "";
    const drawn = picture(
      host.width,
      host.height(height) - (scored ? 140 : run ? (scoreboard ? 130 : 30) : 0),
    );
    paint(host.find(".picture"), drawn);
    details.hidden = !run;
    paint(
      host.find(".schedule"),
      run && details.open ? scheduleTable(jobs, run.bins, drawn.range) : "",
    );
    if (page) holdInAddress(page, { open: opened });
  }

  host.onPress("[data-open]", ({ dataset }) => {
    opened = dataset.open;
    details.open = true;
    host.draw();
    host.find('.choices [aria-pressed="true"]').focus({ preventScroll: host.width >= 640 });
  });
  host.onPress("[data-view]", ({ dataset }) => {
    view = dataset.view;
    host.draw();
  });
  host.onPress("[data-save]", ({ dataset }) => {
    const drawn = picture(SLIDE.width, SLIDE.height);
    const limits = ["v", "u", "w"]
      .map((limit) => `${limit} = ${jobs.text(jobs[limit])}`)
      .join(", ");
    const heading = `${single() ? drawn.title : "Side by side"}; ${limits}${drawn.range.note}`;
    savePicture(drawn, heading, single()?.name ?? "comparison", dataset.save);
    host.draw();
  });
  details.addEventListener("toggle", host.draw);
  return {
    load(data) {
      jobs = readJobs(data.jobs);
      runs = data.runs.map((run) => ({ ...run, bins: binsOf(jobs, run) }));
      // A link opens its algorithm once, and not on every return to the page.
      if (data.open && !memory.linkOpened)
        [opened, details.open, memory.linkOpened] = [data.open, true, true];
    },
    draw,
  };
});
