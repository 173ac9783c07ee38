// One algorithm in the player: its queue, its reason, its bins, its pseudocode and its schedule.

import { axisWidth } from "../drawing/bins.js";
import { VERDICT_KEYS } from "../drawing/ghosts.js";
import { binsOf, counted, grouped, makespanOf, outcome } from "../drawing/jobs.js";
import { drawLegend, KEYS } from "../drawing/legend.js";
import { flyIn, progressPicture, queuePicture, stagePicture } from "../drawing/stage.js";
import { escapeText, svg } from "../drawing/svg.js";
import { decisionAt, explain } from "../drawing/verdicts.js";
import { parse, patch } from "./patching.js";

export const LANE = `<section class="lane"><h2></h2><div class="queue"></div>
  <p class="sentence" aria-live="polite"></p><div class="stage"></div>
  <div class="side"><ol class="code"></ol><p class="tally"></p><div class="key"></div></div>
  <div class="progress"></div></section>`;

const SIDE = 270;

function pseudocode(run, decision) {
  const lines = [
    [0, `Sort the jobs: ${run.orderText}`],
    [0, "For each job:"],
    [1, "Find the bins that it fits, under both v and u"],
    [1, `If there are any, take ${run.ruleText}`],
    [1, "If there is none, open a new bin"],
  ];
  const current = decision ? (decision.chosen ? 3 : 4) : 0;
  return lines
    .map(
      ([depth, text], index) =>
        `<li class="depth-${depth}"${index === current ? ' aria-current="step"' : ""}>${escapeText(text)}</li>`,
    )
    .join("");
}

/** Where not all bins can be shown: the chosen one, its rivals, and the nearest misses. */
function binsThatMatter({ index, verdicts, rivals }, slots) {
  const misses = (kind, amount) =>
    verdicts
      .filter((verdict) => verdict.kind === kind)
      .sort((a, b) => Number(a[amount] - b[amount]));
  const queues = [
    rivals,
    misses("over-v", "overV"),
    misses("over-u", "overU"),
    misses("both", "overV"),
  ];
  const picked = [index];
  for (let rank = 0; rank < slots; rank++) {
    picked.push(...queues.flatMap((queue) => queue[rank]?.bin.index ?? []));
  }
  return picked.slice(0, slots).sort((a, b) => a - b);
}

function tally({ verdicts }, shown, open) {
  const count = (kind) => grouped(verdicts.filter((verdict) => verdict.kind === kind).length);
  return (
    `Showing ${shown} of ${counted(open, "bin")}: the chosen one, its rivals and the nearest misses. ` +
    `Of all, ${count("fits")} fit, ${count("over-v")} are over v, ${count("over-u")} over u and ${count("both")} over both.`
  );
}

/** What each part of a lane shows at a step. `shared` fixes the scales, for every step and lane. */
export function laneParts(jobs, run, step, shared, { width, height, alone }) {
  const decision = step ? decisionAt(jobs, run, step) : null;
  const bins = binsOf(jobs, run, step);
  const beside = alone && width >= 640;
  const stageWidth = beside ? width - SIDE - 14 : width;
  const room = stageWidth - axisWidth(jobs);
  const slots = shared.binCount <= room / 19 ? shared.binCount : Math.max(Math.floor(room / 66), 4);
  const shown =
    bins.length > slots ? binsThatMatter(decision, slots).map((index) => bins[index]) : bins;
  const verdicts = new Map(shown.map(({ index }) => [index, decision.verdicts[index]]));
  const options = { current: decision?.job, verdicts, chosen: decision?.index };

  const done = step === jobs.count ? ` Done: ${outcome(jobs, bins)}.` : "";
  const sentence = decision
    ? explain(jobs, run, decision) + done
    : `${run.name} has sorted the ${counted(jobs.count, "job")}: ${run.orderText}. No bin is open yet.`;
  const keyWidth = beside ? SIDE : width;
  const key = drawLegend([...(alone ? KEYS.jobs : []), ...VERDICT_KEYS], 1, 0, keyWidth);

  const whole = slots === shared.binCount;
  const span = whole ? shared.makespan : (jobs.v + jobs.w) * BigInt(slots);
  const page =
    whole || !decision || makespanOf(bins) <= span ? 0n : bins[decision.index].start - span / 3n;
  const parts = {
    h2: escapeText(run.name),
    ".queue": svg(queuePicture(jobs, run.order, step - 1, width)),
    ".sentence": escapeText(sentence),
    ".stage": svg(stagePicture(jobs, shown, slots, stageWidth, height, options)),
    ".code": pseudocode(run, decision),
    ".tally": shown.length < bins.length ? tally(decision, shown.length, bins.length) : "",
    ".key": svg({ width: keyWidth, height: key.bottom, title: "Key", markup: key.markup }),
    ".progress": svg(
      progressPicture(jobs, bins, page > 0n ? page : 0n, span, width, decision?.job),
    ),
  };
  return Object.entries(parts).map(([selector, markup]) => [selector, parse(markup)]);
}

/** Uses up `parts`. `flight` is how long the job takes to fly into its bin, or 0. */
export function showLane(element, run, parts, zoom, flight) {
  const stage = element.querySelector(".stage");
  for (const unfinished of stage.getAnimations({ subtree: true })) unfinished.cancel();
  element.style.setProperty("--colour", run.colour);
  for (const [selector, content] of parts) patch(element.querySelector(selector), content);
  if (flight) flyIn(stage, element.querySelector(".next")?.getBoundingClientRect(), zoom, flight);
}
