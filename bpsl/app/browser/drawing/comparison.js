// Several packings on shared scales: their bins side by side, and their schedules on one axis.

import { axisWidth, binFrame, drawBins, drawLimitLabels } from "./bins.js";
import { drawSchedule, drawTimeAxis, timeScale } from "./gantt.js";
import { counted, endOf, grouped, makespanOf } from "./jobs.js";
import { drawLegend, KEYS } from "./legend.js";
import { drawOverview } from "./overview.js";
import { summary } from "./solution.js";
import { asButton, BOLD, firstThatFits, label, rect, textWidth } from "./svg.js";

const GAP = 12;

export function largestOf(runs) {
  return runs.reduce((most, run) => (run.bins.length > most.bins.length ? run : most));
}

/** The panels' grid. With the schedules below them, they stand in one row if they can. */
export function panelGrid(jobs, count, width, view) {
  const left = axisWidth(jobs);
  const fitting = Math.max(Math.floor((width - left) / (view === "both" ? 104 : 230)), 2);
  const rows = Math.ceil(count / fitting);
  const columns = Math.ceil(count / rows);
  return { left, rows, columns, width: (width - left + GAP) / columns - GAP };
}

function drawPanel(jobs, run, box, slots, range, labelled) {
  const paged = range.last - range.first < slots;
  const strip = { ...box, y: box.y + 30, height: paged ? box.height * 0.32 : -8 };
  const top = strip.y + strip.height + 10;
  const binBox = { ...box, y: top, height: box.y + box.height - top - 22 };
  const frame = binFrame(jobs, binBox, range.last - range.first);
  const [count, star] = [run.bins.length, run.winner ? "★ " : ""];
  const room = box.width - textWidth(run.name, 17) - 6;
  const texts = [star + counted(count, "bin"), star + grouped(count), grouped(count)];
  const head =
    rect(box.x, box.y, box.width, 25, {
      fill: "transparent",
      "data-tip": `Open ${run.name} large`,
    }) +
    label(box.x, box.y + 10, run.name, 16, "start", BOLD) +
    label(
      box.x + box.width - room,
      box.y + 10,
      firstThatFits(texts, room, 15),
      15,
      "start",
      run.winner ? BOLD : {},
    ) +
    rect(box.x, box.y + 21, box.width, 4, { fill: run.colour });
  return (
    asButton(
      `${run.name}: ${summary(jobs, run.bins)}. Open large`,
      { "data-open": run.name },
      head,
    ) +
    (paged ? drawOverview(jobs, run.bins, slots, strip, range) : "") +
    (labelled ? drawLimitLabels(frame) : "") +
    `<g data-open="${run.name}">${drawBins(frame, run.bins.slice(range.first, range.last), 11)}</g>`
  );
}

function drawSchedules(jobs, runs, range, top, rowHeight, width) {
  const longest = largestOf(runs).bins;
  const shown = longest.slice(range.first, range.last);
  const left = Math.max(...runs.map((run) => textWidth(run.name, 15))) + 20;
  const to = endOf(shown.at(-1));
  const ending = (makespan) => (makespan > to ? "… " : "") + jobs.text(makespan);
  const right = width - textWidth(ending(makespanOf(longest)), 15) - 10;
  const scale = timeScale(shown[0]?.start ?? 0n, to, left, right);
  const rows = runs.map((run, row) => {
    const y = top + row * rowHeight;
    const [middle, makespan] = [y + rowHeight / 2 - 1, makespanOf(run.bins)];
    const end = scale.x(makespan) + 5;
    return (
      rect(0, y + 3, 5, rowHeight - 8, { fill: run.colour }) +
      label(10, middle, run.name, 15, "start", BOLD) +
      drawSchedule(jobs, run.bins, scale, y, rowHeight - 2) +
      label(end, middle, ending(makespan), 15, "start", run.winner ? BOLD : {})
    );
  });
  const bottom = top + runs.length * rowHeight;
  return (
    rows.join("") +
    label(left - 10, bottom + 14, "time", 13, "end") +
    drawTimeAxis(jobs, scale, bottom + 1)
  );
}

/** `view` is "bins", "schedules" or "both". A narrow picture grows taller than `height`. */
export function comparisonPicture(jobs, runs, view, range, width, height) {
  const grid = panelGrid(jobs, runs.length, width, view);
  const room = height - 46;
  const rowHeight = {
    both: Math.min(Math.max((room * 0.5) / runs.length, 26), 46),
    schedules: Math.min(room / runs.length, 70),
    bins: 0,
  }[view];
  const panelHeight = Math.max((room - rowHeight * runs.length) / grid.rows, 180);
  const slots = largestOf(runs).bins.length;
  let [markup, y] = ["", 0];
  if (view !== "schedules") {
    runs.forEach((run, index) => {
      const [column, row] = [index % grid.columns, Math.floor(index / grid.columns)];
      const x = grid.left + column * (grid.width + GAP);
      const box = { x, y: row * panelHeight, width: grid.width, height: panelHeight };
      markup += drawPanel(jobs, run, box, slots, range, column === 0);
    });
    y = grid.rows * panelHeight;
  }
  if (view !== "bins") {
    markup += drawSchedules(jobs, runs, range, y, rowHeight, width);
    y += runs.length * rowHeight + 24;
  }
  const legend = drawLegend(KEYS.all, 0, y, width);
  const title = runs.map((run) => `${run.name}: ${counted(run.bins.length, "bin")}`).join(", ");
  return { width, height: legend.bottom, title, markup: markup + legend.markup };
}
