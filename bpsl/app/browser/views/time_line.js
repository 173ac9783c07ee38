// Figure 1, live.

import { binsOf, readJobs } from "../drawing/jobs.js";
import { timeLinePicture } from "../drawing/time_line.js";
import { component, paint } from "./host.js";
import { SAVE_BUTTONS, SLIDE, savePicture } from "./saving.js";

export default component((host) => {
  host.element.innerHTML = `<div class="bar"><span class="caption"><strong>Figure 1.</strong>
    Tool change <i>i</i> starts at Sᵢ and finishes at Fᵢ, when a new window opens.</span>${SAVE_BUTTONS}</div>
    <div class="picture"></div>`;
  let [jobs, bins] = [null, []];
  host.onPress("[data-save]", ({ dataset }) => {
    const picture = timeLinePicture(jobs, bins, SLIDE.width);
    savePicture(picture, picture.title, "time-line", dataset.save);
  });
  return {
    load(data) {
      jobs = readJobs(data.jobs);
      bins = binsOf(jobs, data.runs[0]);
    },
    draw: () => paint(host.find(".picture"), timeLinePicture(jobs, bins, host.width)),
  };
});
