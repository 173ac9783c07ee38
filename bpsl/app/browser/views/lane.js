// One algorithm in the player: its queue, its reason, its bins, its code and its schedule.

import { axisWidth } from "../drawing/bins.js";
import { binsOf, counted, grouped, outcome } from "../drawing/jobs.js";
import { legendPicture } from "../drawing/legend.js";
import { flyIn, progressMarkup, queuePicture, slotsFor, stagePicture } from "../drawing/stage.js";
import { escapeText, svg, tag } from "../drawing/svg.js";
import { decisionAt, explain, fullName, scoredVerdicts } from "../drawing/verdicts.js";
import { patch } from "./patching.js";

export const LANE = `<section class="lane"><h2></h2><div class="queue"></div>
  <p class="sentence" aria-live="polite"></p><div class="stage"></div>
  <div class="side"><ol class="code"></ol><p class="tally"></p><div class="key"></div></div>
  <div class="progress"></div></section>`;

// The width of the column beside the bins, with its gap. player.css has the same in em.
const SIDE_WIDTH = { pseudocode: 284, python: 464 };
const [NARROWEST_SLOT, COMFORTABLE_SLOT] = [19, 62];
// Each lane's running animations. Asking the browser for them would cost a tenth of a step.
const flights = new WeakMap();

/** Returns the algorithm in words, in the form in which Python sends the loop's source. */
function pseudocode(run) {
  const lines = [
    `Sort the jobs: ${run.orderText}`,
    "For each job:",
    ` Find the bins that it fits, under both v and u${run.lastOnly ? ". Try only the newest" : ""}`,
    ` If there are any, take ${run.ruleText}`,
    " If there is none, open a new bin",
  ];
  return { lines, lineOf: { sort: 0, test: 2, choose: 3, open: 4 } };
}

/** Returns the lines of code as list items, with the one for this part of the loop marked. */
function codeMarkup(run, source, part) {
  const { lines, lineOf } = source ?? pseudocode(run);
  const items = lines.map((line, index) => {
    const style = `--depth: ${line.search(/\S/)}`;
    const current = index === lineOf[part] && "step";
    return tag("li", { style, "aria-current": current }, escapeText(line.trim()));
  });
  const given = source ? run.formulas : [];
  return (
    given.map((line) => tag("li", { class: "given" }, escapeText(line))).join("") + items.join("")
  );
}

/** Returns the indices of `count` open bins: the chosen one, its rivals and the nearest misses. */
function binsThatMatter({ chosen, verdicts, rivals }, count) {
  const misses = (kind, amount) =>
    verdicts
      .filter((verdict) => verdict.kind === kind)
      .sort((a, b) => Number(a[amount] - b[amount]));
  const queues = [
    rivals,
    misses("over-v", "overV"),
    misses("over-u", "overU"),
    misses("both", "overV"),
    verdicts.filter(({ kind }) => kind === "closed").reverse(),
  ];
  const picked = chosen ? [chosen.bin.index] : [];
  for (let rank = 0; rank < count; rank++) {
    picked.push(...queues.flatMap((queue) => queue[rank]?.bin.index ?? []));
  }
  return picked.slice(0, count).sort((a, b) => a - b);
}

/** Returns the note that only some bins are shown, with the verdicts of all unless `waiting`. */
function tally({ verdicts }, shown, open, waiting) {
  const showing = `Showing ${shown} of ${counted(open, "bin")}: those that matter most to this job.`;
  if (waiting) return showing;
  const kinds = {
    fits: "fit",
    "over-v": "would be over v",
    "over-u": "over u",
    both: "over both",
    closed: "are closed",
  };
  const counts = Object.entries(kinds).flatMap(([kind, words]) => {
    const count = verdicts.filter((verdict) => verdict.kind === kind).length;
    return count ? `${grouped(count)} ${words}` : [];
  });
  return `${showing} Of those tried, ${counts.join(", ")}.`;
}

/** Returns what a lane says: its rule at the start, then each question or reason. */
function sentenceAt(jobs, run, decision, waiting) {
  if (waiting) return `Where does ${run.name} put ${jobs.describe(decision.job)}?`;
  if (decision) return explain(jobs, run, decision);
  return (
    `${fullName(run)} has sorted the ${counted(jobs.count, "job")}: ${run.orderText}. ` +
    `Each will go into ${run.ruleText}, if it fits.`
  );
}

/** Returns the markup of a finished run's result, beside the optimum. */
function resultMarkup(jobs, run, bins, optimum) {
  const result = (text, name) => tag("span", { class: name }, escapeText(text));
  const own = result(`${run.name}: ${outcome(jobs, bins)}`, "result");
  if (!optimum) return own;
  const best = `${optimum.bins} bin${optimum.bins === "1" ? "" : "s"}, makespan ${optimum.makespan}`;
  return `${own} ${result(`Optimum: ${best}`, "result optimum")}`;
}

/** Returns the markup of each part of a lane, by selector. `open` is the most bins of any lane. */
function laneParts(jobs, run, decision, open, { step, waiting }, layout) {
  const { width, height, alone, source, optimum } = layout;
  const side = alone && width >= 640 ? SIDE_WIDTH[source ? "python" : "pseudocode"] : 0;
  const room = width - side - axisWidth(jobs);
  // One slot stays free for a new bin, whether or not this job will open one.
  const whole = open + 1 <= room / NARROWEST_SLOT;
  const slots = whole
    ? Math.min(slotsFor(open + 1, room), Math.floor(room / NARROWEST_SLOT))
    : Math.max(Math.floor(room / COMFORTABLE_SLOT), 5);
  const bins = binsOf(jobs, run, waiting ? step - 1 : step);
  const opened = bins.slice(decision?.verdicts.length);
  const shown =
    whole || !decision
      ? bins
      : [...binsThatMatter(decision, slots - 1).map((index) => bins[index]), ...opened];
  const moved = decision && !waiting ? decision : null;
  const indices = shown.map(({ index }) => index);
  const stage = stagePicture(jobs, shown, slots, width - side, height, {
    waiting: waiting ? decision.job : undefined,
    current: moved?.job,
    chosen: moved?.index,
    verdicts: moved ? scoredVerdicts(jobs, moved, indices) : undefined,
    scored: Boolean(source) || !run.meaning,
  });
  const done = moved && step === jobs.count;
  const part = moved ? (moved.chosen ? "choose" : "open") : waiting ? "test" : "sort";
  return {
    h2: `${escapeText(run.name)} <small>${escapeText(run.meaning)}</small>`,
    ".queue": svg(queuePicture(jobs, run.order, step - 1, width)),
    ".sentence": escapeText(sentenceAt(jobs, run, decision, waiting)),
    ".stage": svg(stage),
    ".code": codeMarkup(run, source, part),
    ".tally": shown.length < bins.length ? tally(decision, shown.length, bins.length, waiting) : "",
    ".key": svg(legendPicture(side ? side - 14 : width)),
    ".progress": progressMarkup(jobs, bins, slots, width, {
      current: moved?.job,
      near: bins[moved?.index],
      heading: done && resultMarkup(jobs, run, bins, optimum),
    }),
  };
}

/**
 * Returns what each run's lane shows at a position, {step, waiting}, on shared scales. While the
 * job is `waiting`, nothing shows where it will go.
 */
export function buildLanes(jobs, runs, position, layout) {
  const decisions = runs.map((run) => position.step && decisionAt(jobs, run, position.step));
  const open = Math.max(...decisions.map((decision) => decision.verdicts?.length ?? 0));
  return runs.map((run, at) => laneParts(jobs, run, decisions[at] || null, open, position, layout));
}

/** Shows each lane's parts in its element. `flight` is the job's time in the air, or 0. */
export function showLanes(elements, lanes, flight) {
  const cards = elements.map(
    (element) => flight && element.querySelector(".waiting")?.getBoundingClientRect(),
  );
  elements.forEach((element, at) => {
    for (const unfinished of flights.get(element) ?? []) unfinished.cancel();
    for (const [selector, markup] of Object.entries(lanes[at]))
      patch(element.querySelector(selector), markup);
  });
  // Measuring makes the browser lay the page out, so it waits until all lanes have changed.
  elements.forEach((element, at) => {
    const origin = flight && (cards[at] || element.querySelector(".next").getBoundingClientRect());
    flights.set(element, flyIn(element.querySelector(".stage"), origin, flight));
  });
}
