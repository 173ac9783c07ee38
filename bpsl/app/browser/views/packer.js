// The exercise in which the student packs the jobs, and tries to beat the algorithms.

import { jobBar } from "../drawing/bars.js";
import { binsOf, counted, emptyBin, makespanOf, readJobs } from "../drawing/jobs.js";
import { flyIn, progressPicture, stagePicture } from "../drawing/stage.js";
import { asButton, escapeText, label, rect, tag } from "../drawing/svg.js";
import { refusal, verdictOn } from "../drawing/verdicts.js";
import { followDrags } from "./dragging.js";
import { component, memory, paint } from "./host.js";

const RESULTS_WIDTH = 280;

/** A cell is text or {text, best, colour}. The first row and the first column are headers. */
function table(name, rows) {
  const cell = (value, row, column) => {
    const { text, best, colour } = typeof value === "object" ? value : { text: value };
    const scope = row ? (column ? "" : "row") : "col";
    const look = { scope, class: best && "best", style: colour && `--colour: ${colour}` };
    return tag(scope ? "th" : "td", look, escapeText(text));
  };
  const body = rows.map(
    (cells, row) => `<tr>${cells.map((value, column) => cell(value, row, column)).join("")}</tr>`,
  );
  const scrolls = { class: "table", tabindex: "0", role: "region", "aria-label": name };
  return tag("div", scrolls, `<table>${body.join("")}</table>`);
}

function asRun(lists) {
  return { order: lists.flat(), placedIn: lists.flatMap((list, index) => list.map(() => index)) };
}

export default component((host) => {
  host.element.innerHTML = `<div class="packer"><div class="bar"><p class="feedback" role="status"></p>
    <button type="button" data-undo>Undo</button><button type="button" data-clear>Start again</button></div>
    <div class="tray"></div><div class="stage wide" tabindex="-1"></div><div class="results"></div><div class="progress"></div></div>`;
  let [jobs, game, selected, refused] = [null, null, -1, null];
  const lists = () => game.history.at(-1);
  const finished = () => lists().flat().length === jobs.count;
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

  function trayPicture() {
    const columns = Math.max(Math.floor(host.width / (jobs.count > 22 ? 44 : 56)), 1);
    const chip = Math.min((host.width - 2) / Math.min(columns, jobs.count), 84);
    const placed = new Set(lists().flat());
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

  function feedback() {
    const { checked } = host.data;
    if (refused)
      return [
        "bad",
        `Bin ${refused.verdict.bin.index + 1} cannot take ${jobs.describe(refused.job)}: ${refusal(jobs, refused.verdict, refused.job)}.`,
      ];
    if (selected >= 0) return ["", `Now choose a bin for ${jobs.describe(selected)}.`];
    if (finished()) {
      const answered = JSON.stringify(checked?.bins) === JSON.stringify(lists());
      return answered
        ? [checked.feasible ? "good" : "bad", checked.text]
        : ["", "Checking your packing…"];
    }
    return [
      "",
      `${counted(jobs.count - lists().flat().length, "job")} to go. Drag a job into a bin, or click the job and then the bin.`,
    ];
  }

  function draw() {
    const { scoreboard, mostBins } = host.data;
    const bins = binsOf(jobs, asRun(lists()));
    const [mood, text] = feedback();
    Object.assign(host.find(".feedback"), { textContent: text, className: `feedback ${mood}` });
    host.find("[data-undo]").setAttribute("aria-disabled", game.history.length === 1);
    const tray = trayPicture();
    paint(host.find(".tray"), tray);
    const slots = Math.max(mostBins, bins.length) + 1;
    const width = Math.max(host.width - (host.width < 640 ? 0 : RESULTS_WIDTH + 14), slots * 30);
    const verdicts = new Map(refused && [[refused.verdict.bin.index, refused.verdict]]);
    const options = {
      current: game.moved,
      tried: refused?.job,
      verdicts,
      pick: true,
      wrap: jobButton,
    };
    paint(
      host.find(".stage"),
      stagePicture(
        jobs,
        bins,
        slots,
        width,
        Math.max(host.height(460) - tray.height, 280),
        options,
      ),
    );
    const you = [
      finished() ? "You" : "You, so far",
      String(bins.length),
      jobs.text(makespanOf(bins)),
    ];
    const rows = scoreboard.scores.map(({ name, colour, cells }) => [
      { text: name, colour },
      cells[0],
      cells[2],
    ]);
    paint(
      host.find(".results"),
      table("Results", [
        ["Packing", "Bins", "Makespan"],
        you.map((cell) => ({ text: cell, best: true })),
        ...rows,
      ]),
    );
    const span = jobs.times.reduce((sum, time) => sum + time) + jobs.w * BigInt(slots - 2);
    paint(host.find(".progress"), progressPicture(jobs, bins, 0n, span, host.width, game.moved));
  }

  function change(history, moved) {
    Object.assign(game, { history, moved });
    [selected, refused] = [-1, null];
    host.draw();
    if (finished()) host.send({ key: host.data.key, bins: lists() });
  }

  /** To the bin with this index, which may be a new one; with no index, back to the tray. */
  function move(job, index) {
    const rest = lists().map((list) => list.filter((other) => other !== job));
    if (index !== undefined) {
      if (lists()[index]?.includes(job)) return change(game.history, job);
      const verdict = verdictOn(jobs, binsOf(jobs, asRun(lists()))[index] ?? emptyBin(index), job);
      if (verdict.kind !== "fits") {
        [selected, refused] = [job, { job, verdict }];
        return host.draw();
      }
      rest[index] = [...(rest[index] ?? []), job];
    }
    const origin = selected === job && host.find(`[data-job="${job}"]`)?.getBoundingClientRect();
    change([...game.history, rest.filter((list) => list.length)], job);
    flyIn(host.find(".stage"), origin, host.zoom, 300);
  }

  host.onPress("[data-job], [data-bin]", (target) => {
    const [job, bin] = [
      Number(target.dataset.job ?? -1),
      target.closest("[data-bin]")?.dataset.bin,
    ];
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
      else if (target?.closest(".tray") && lists().flat().includes(job)) move(job);
    },
  );
  host.onPress("[data-undo]", () =>
    change(game.history.slice(0, Math.max(game.history.length - 1, 1))),
  );
  host.onPress("[data-clear]", () => change(lists().length ? [...game.history, []] : game.history));
  return {
    load(data) {
      jobs = readJobs(data.jobs);
      if (memory.packer?.key !== data.key) memory.packer = { key: data.key, history: [[]] };
      [game, selected, refused] = [memory.packer, -1, null];
    },
    draw,
  };
});
