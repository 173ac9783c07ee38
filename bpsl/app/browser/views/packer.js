// The exercise in which the student packs the jobs, and tries to beat the algorithms.
// A packing is a list of bins, and a bin is a list of jobs.

import { jobBar } from "../drawing/bars.js";
import { binsOf, counted, emptyBin, makespanOf, readJobs } from "../drawing/jobs.js";
import { flyIn, progressMarkup, slotsFor, stagePicture } from "../drawing/stage.js";
import { asButton, escapeText, label, rect, tag } from "../drawing/svg.js";
import { refusal, verdictOn } from "../drawing/verdicts.js";
import { followDrags } from "./dragging.js";
import { createHandIn, HAND_IN } from "./hand_in.js";
import { component, memory, paint } from "./host.js";
import { remembered } from "./remembering.js";

// The column of results in packer.css, with its gap and 2 to spare for rounding.
const RESULTS_WIDTH = 296;

/** Returns a packing's bins with their loads, as the pictures need them. */
function loadedBins(jobs, packing) {
  const placedIn = packing.flatMap((list, index) => list.map(() => index));
  return binsOf(jobs, { order: packing.flat(), placedIn });
}

/** Returns a packing as a link has it: "5.3-7" has jobs 5 and 3 in one bin, and 7 in the next. */
function writePacking(packing) {
  return packing.map((list) => list.map((job) => job + 1).join(".")).join("-");
}

/** Returns the packing in a link. A job that is unknown, repeated or too large is left out. */
function readPacking(jobs, text) {
  const packing = [];
  for (const numbers of text.split("-")) {
    const list = [];
    for (const job of numbers.split(".").map((number) => number - 1)) {
      const free = job in jobs.times && ![...packing, list].flat().includes(job);
      const [bin = emptyBin(0)] = loadedBins(jobs, [list]);
      if (free && verdictOn(jobs, bin, job).kind === "fits") list.push(job);
    }
    if (list.length) packing.push(list);
  }
  return packing;
}

/** Returns the table of the student's result and of the `others`, or a note if they are hidden. */
function resultsMarkup(own, others) {
  const row = ({ name, colour, about, bins, makespan }, look) => {
    const heading = { scope: "row", style: colour && `--colour: ${colour}`, "data-tip": about };
    const cells = [bins, makespan].map((text) => tag("td", {}, escapeText(text)));
    return tag("tr", look, tag("th", heading, escapeText(name)) + cells.join(""));
  };
  const headings = ["Packing", "Bins", "Makespan"].map((text) => tag("th", { scope: "col" }, text));
  const rows = [row(own, { class: "yours" }), ...others.map((each) => row(each, {}))];
  const note = others.length ? "" : "<p>Reveal shows the algorithms' results and the optimum.</p>";
  return `<table><tr>${headings.join("")}</tr>${rows.join("")}</table>${note}`;
}

export default component((host) => {
  host.element.innerHTML = `<div class="packer"><div class="bar"><p class="feedback" role="status"></p>
    <button type="button" data-undo>Undo</button><button type="button" data-clear>Start again</button></div>
    ${HAND_IN}<div class="tray"></div><div class="stage" tabindex="-1"></div>
    <div class="results" tabindex="0" role="region" aria-label="Results"></div>
    <div class="progress"></div></div>`;
  const showCode = createHandIn(host);
  let [jobs, saved, packing, earlier] = [null, null, [], []];
  let [moved, selected, refused, sent] = [-1, -1, null, ""];
  const finished = () => packing.flat().length === jobs.count;
  const jobButton = (job, bar) =>
    asButton(
      jobs.describe(job),
      {
        "data-job": String(job),
        "data-focus": `job ${job}`,
        "aria-pressed": String(job === selected),
      },
      bar,
    );

  /** Returns the picture of the jobs still to pack. A packed job leaves a tick in its place. */
  function trayPicture() {
    const columns = Math.max(Math.floor(host.width / (jobs.count > 22 ? 44 : 56)), 1);
    const chip = Math.min((host.width - 2) / Math.min(columns, jobs.count), 84);
    const placed = new Set(packing.flat());
    const chips = jobs.times.map((_, job) => {
      const box = [2 + (job % columns) * chip, 3 + Math.floor(job / columns) * 48, chip - 6, 42];
      if (placed.has(job))
        return (
          rect(...box, { rx: 5, fill: "currentColor", opacity: 0.07 }) +
          label(box[0] + box[2] / 2, box[1] + 21, "✓", 14, "middle", { opacity: 0.4 })
        );
      return jobButton(job, jobBar(jobs, job, ...box, { rx: 5, "data-tip": jobs.describe(job) }));
    });
    return {
      width: host.width,
      height: Math.ceil(jobs.count / columns) * 48 + 2,
      title: "Jobs to pack",
      markup: chips.join(""),
    };
  }

  /** Returns the server's review of this packing, and asks for one when the packing is finished. */
  function review() {
    const moves = finished() ? JSON.stringify(packing) : "";
    const { checked, key } = host.data;
    if (moves && moves !== sent) host.send({ key, moves: packing });
    sent = moves;
    return moves === JSON.stringify(checked?.moves) ? checked : null;
  }

  /** Returns the mood and the text of the line that says what has happened, or what to do. */
  function feedback(checked) {
    if (refused) {
      const { verdict, job } = refused;
      const why = refusal(jobs, verdict, job);
      return ["bad", `Bin ${verdict.bin.index + 1} cannot take ${jobs.describe(job)}: ${why}.`];
    }
    if (selected >= 0) return ["", `Now choose a bin for ${jobs.describe(selected)}.`];
    if (checked) return [checked.code ? "good" : "bad", checked.text];
    if (finished()) return ["", "Checking your packing…"];
    const left = counted(jobs.count - packing.flat().length, "job");
    if (writePacking(packing) !== saved.values.packed)
      return ["bad", `Some of this link's moves are impossible, and were left out. ${left} to go.`];
    const how = "Drag a job into a bin, or choose the job and then the bin.";
    return ["", `${left} to go. Use as few bins as you can. ${how}`];
  }

  function draw() {
    const [bins, checked, tray] = [loadedBins(jobs, packing), review(), trayPicture()];
    const [mood, text] = feedback(checked);
    Object.assign(host.find(".feedback"), { textContent: text, className: `feedback ${mood}` });
    showCode(checked?.code);
    host.find("[data-undo]").setAttribute("aria-disabled", !earlier.length);
    paint(host.find(".tray"), tray);
    const room = host.width - (host.width < 640 ? 0 : RESULTS_WIDTH);
    const slots = slotsFor(bins.length + 1, room);
    const verdicts = new Map(refused && [[refused.verdict.bin.index, refused.verdict]]);
    const options = { current: moved, tried: refused?.job, verdicts, pick: true, wrap: jobButton };
    const height = Math.max(host.height(checked ? 435 : 470) - tray.height, 280);
    const stage = stagePicture(jobs, bins, slots, Math.max(room, slots * 30), height, options);
    paint(host.find(".stage"), stage);
    const own = {
      name: finished() ? "You" : "You, so far",
      bins: bins.length,
      makespan: jobs.text(makespanOf(bins)),
    };
    paint(host.find(".results"), resultsMarkup(own, host.data.results));
    paint(host.find(".progress"), progressMarkup(jobs, bins, slots, host.width, options));
  }

  /** Makes this the packing, in the link too, and outlines `job`. */
  function show(changed, job = -1) {
    [packing, moved, selected, refused] = [changed, job, -1, null];
    saved.keep({ packed: writePacking(packing) });
    host.draw();
  }

  /** Moves a job to the bin with this index, which may be a new one, or with none to the tray. */
  function move(job, index) {
    const rest = packing.map((list) => list.filter((other) => other !== job));
    if (index !== undefined) {
      if (packing[index]?.includes(job)) return show(packing, job);
      const verdict = verdictOn(jobs, loadedBins(jobs, packing)[index] ?? emptyBin(index), job);
      if (verdict.kind !== "fits") {
        [selected, refused] = [job, { job, verdict }];
        return host.draw();
      }
      rest[index] = [...(rest[index] ?? []), job];
    }
    const origin = selected === job && host.find(`[data-job="${job}"]`)?.getBoundingClientRect();
    earlier.push(packing);
    show(
      rest.filter((list) => list.length),
      job,
    );
    flyIn(host.find(".stage"), origin, 300);
  }

  host.onPress("[data-job], [data-bin]", (target) => {
    const job = Number(target.dataset.job ?? -1);
    const bin = target.closest("[data-bin]")?.dataset.bin;
    if (selected >= 0 && bin && job !== selected) return move(selected, Number(bin));
    [selected, refused] = [job === selected ? -1 : job, null];
    host.draw();
  });
  followDrags(
    host,
    (job) => jobs.describe(job),
    (job, target) => {
      const bin = target?.closest("[data-bin]")?.dataset.bin;
      selected = -1;
      if (bin) move(job, Number(bin));
      else if (target?.closest(".tray") && packing.flat().includes(job)) move(job);
    },
  );
  host.onPress("[data-undo]", () => show(earlier.pop() ?? packing));
  host.onPress("[data-clear]", () => {
    if (packing.length) earlier.push(packing);
    show([]);
  });
  return {
    load(data) {
      jobs = readJobs(data.jobs);
      saved = remembered(`practice ${data.jobs.puzzle}`, data.moves, "practice");
      memory.undo ??= {};
      memory.undo[data.jobs.puzzle] ??= [];
      [packing, earlier] = [readPacking(jobs, saved.values.packed), memory.undo[data.jobs.puzzle]];
      [moved, selected, refused, sent] = [-1, -1, null, ""];
    },
    draw,
  };
});
