// The pictures that the player and the exercises share: the queue, the bins and the schedule.

import { jobBar } from "./bars.js";
import { axisWidth, binFrame, drawBin, drawLimitLabels, drawLimitLines } from "./bins.js";
import {
  binNames,
  CAPTION_HEIGHT,
  drawBinNumber,
  drawCaption,
  openedCaption,
  roomCaption,
  verdictCaption,
} from "./captions.js";
import { drawSchedule, drawTimeAxis, timeScale } from "./gantt.js";
import { drawGhost } from "./ghosts.js";
import { emptyBin, grouped, makespanOf, outcome } from "./jobs.js";
import { asButton, label, rect, svg, tag, textWidth } from "./svg.js";

const MARKED = { stroke: "currentColor", "stroke-width": 3.5 };
const WIDEST_SLOT = 150;
export const NO_MOTION = matchMedia("(prefers-reduced-motion: reduce)");

/**
 * Returns how many slots to divide a stage into, for `needed` bins. The number grows in jumps, so
 * that the bins seldom shift. It never depends on later bins, which would give their count away.
 */
export function slotsFor(needed, width) {
  let slots = Math.max(Math.ceil(width / WIDEST_SLOT), 4);
  while (slots < needed) slots = Math.ceil(slots * 1.25);
  return slots;
}

/** Returns the jobs in their order, with the one at `position` marked and those before it faded. */
export function queuePicture(jobs, order, position, width) {
  const chip = Math.min(
    Math.max((width - 4) / order.length, textWidth(`J${order.length}`, 13) + 18),
    96,
  );
  const whole = order.length * chip <= width;
  const count = whole ? order.length : Math.floor((width - 84) / chip);
  const first = Math.max(Math.min(position - Math.floor(count / 4), order.length - count), 0);
  const chips = order.slice(first, first + count).map((job, index) => {
    const [x, current] = [2 + index * chip, first + index === position];
    const look = { rx: 5, "data-tip": jobs.describe(job), ...(current ? MARKED : {}) };
    const state = current ? { class: "next" } : { opacity: first + index < position ? 0.45 : 1 };
    return tag(
      "g",
      state,
      jobBar(jobs, job, x, current ? 2 : 6, chip - 5, current ? 46 : 38, look),
    );
  });
  const rest = order.length - first - count;
  const more = rest ? label(count * chip + 2, 25, `${grouped(rest)} more`, 14, "start") : "";
  return {
    width,
    height: 50,
    title: "The jobs, in the order of packing",
    markup: chips.join("") + more,
  };
}

/** Returns the rectangle behind a bin and its caption, which marks it or takes its clicks. */
function drawPlate(frame, slot, look) {
  const [width, height] = [frame.pitch * 0.98, frame.bottom + CAPTION_HEIGHT - 4];
  return rect(frame.middle(slot) - width / 2, 2, width, height, { rx: 6, class: look });
}

/** Returns the button that opens a new bin. */
function drawNewBinButton(frame, slot) {
  const inner =
    drawPlate(frame, slot, "plate") +
    tag("g", { opacity: 0.6 }, drawBin(frame, slot, emptyBin(slot))) +
    label(frame.middle(slot), frame.y(frame.jobs.v / 2n), "+", 30) +
    drawBinNumber(frame, slot, ["New bin", "New"]);
  return asButton("New bin", { "data-bin": String(slot), "data-focus": `bin ${slot}` }, inner);
}

/** Returns a job as a card above the bins, with a line to each of `choices` slots that it may take. */
function drawWaitingJob(frame, job, choices) {
  const { jobs, middle } = frame;
  const rail = frame.y(jobs.v) - 10;
  // On a low stage the card reaches up into the room that the short question leaves free.
  const [x, height] = [(middle(0) + middle(choices - 1)) / 2, Math.max(Math.min(rail - 9, 46), 26)];
  const drops = Array.from({ length: choices }, (_, slot) => `M${middle(slot)} ${rail}v7`);
  const d = `M${x} ${rail - 6}v6M${middle(0)} ${rail}H${middle(choices - 1)}${drops.join("")}`;
  const card = jobBar(jobs, job, x - 50, rail - 6 - height, 100, height, { rx: 5, ...MARKED });
  return (
    tag("path", { d, fill: "none", stroke: "currentColor", "stroke-width": 1.5 }) +
    drawBinNumber(frame, choices - 1, ["A new bin?", "New?", "+"]) +
    tag("g", { class: "waiting" }, card)
  );
}

/**
 * Returns the picture of `bins` on a stage that is `slots` bins wide. The options are:
 * - current: the job to outline in its bin
 * - waiting: the job to show above the bins
 * - verdicts: a map from a bin's index to its verdict on the job `tried`
 * - chosen: the index of the bin that `tried` has gone into
 * - scored: whether verdicts show their scores
 * - pick: whether the bins, and a new one, are buttons
 * - wrap: a function of a job and its bar that makes the bar a control
 */
export function stagePicture(jobs, bins, slots, width, height, options) {
  const { current = -1, tried = current, verdicts = new Map(), chosen } = options;
  const { waiting, scored, pick, wrap } = options;
  const left = axisWidth(jobs);
  const box = { x: left, y: 12, width: width - left, height: height - 12 - CAPTION_HEIGHT };
  const frame = binFrame(jobs, box, slots, WIDEST_SLOT);
  // The current job is drawn last, to fly over the other bins. A control must stay in its bin.
  let onTop = waiting === undefined ? "" : drawWaitingJob(frame, waiting, bins.length + 1);

  function marked(job, bar, block, slot) {
    if (job !== current) {
      const lifted = !block.special && bins[slot].special.includes(current);
      return lifted ? tag("g", { class: "lifted" }, bar) : bar;
    }
    const [x, y] = [frame.x(slot), frame.y(block.to)];
    const outline = rect(x - 1.5, y - 1.5, frame.width + 3, frame.y(block.from) - y + 3, {
      fill: "none",
      ...MARKED,
    });
    if (wrap) return tag("g", { class: "current" }, bar + outline);
    onTop = tag("g", { class: "current", "pointer-events": pick && "none" }, bar + outline);
    return "";
  }

  const drawn = bins.map((bin, slot) => {
    const [verdict, isChosen] = [verdicts.get(bin.index), bin.index === chosen];
    const bar = (job, plain, block) => {
      const markup = marked(job, plain, block, slot);
      return wrap ? wrap(job, markup) : markup;
    };
    const caption = verdict
      ? verdictCaption(jobs, verdict, { chosen: isChosen, scored })
      : (isChosen ? openedCaption : roomCaption)(jobs, bin);
    const plate = drawPlate(frame, slot, isChosen ? "chosen" : "plate");
    const name = `${binNames(bin.index)[0]}, room ${jobs.text(jobs.v - bin.load)}`;
    const tries = verdict && !isChosen && verdict.kind !== "closed";
    const markup =
      (pick ? asButton(name, { "data-focus": `bin ${bin.index}` }, plate) : plate) +
      tag("g", { class: "bin" }, drawBin(frame, slot, bin, bar, current)) +
      drawBinNumber(frame, slot, binNames(bin.index)) +
      tag("g", { class: "said" }, drawCaption(frame, slot, caption)) +
      (tries ? drawGhost(frame, slot, verdict, tried) : "");
    return tag("g", { "data-bin": String(bin.index) }, markup);
  });
  if (pick) drawn.push(drawNewBinButton(frame, bins.length));
  else if (!bins.length && waiting === undefined) {
    drawn.push(label(box.x + 8, frame.bottom - 14, "No bin is open yet.", 18, "start"));
  }
  const markup = drawLimitLabels(frame) + drawLimitLines(frame) + drawn.join("") + onTop;
  return { width, height, title: "The bins so far", markup };
}

/**
 * Returns the markup of the schedule so far, with the job `current` outlined. The axis is as long
 * as `slots` tools could be, so it says nothing of the final makespan. A longer schedule is shown
 * in part, around the bin `near`. `heading` is markup that replaces the usual one.
 */
export function progressMarkup(jobs, bins, slots, width, { current, near, heading }) {
  const [tools, changes] = [jobs.v * BigInt(slots), jobs.w * BigInt(slots)];
  const span = (tools < jobs.total ? tools : jobs.total) + changes;
  const part = makespanOf(bins) > span;
  const start = part ? (near ?? bins.at(-1)).start - span / 3n : 0n;
  const from = start > 0n ? start : 0n;
  const scale = timeScale(from, from + span, 4, width - 6);
  const title = `${part ? "Schedule, in part" : "Schedule so far"}: ${outcome(jobs, bins)}`;
  const markup = drawSchedule(jobs, bins, scale, 0, 46, current) + drawTimeAxis(jobs, scale, 48);
  return `<p class="so-far">${heading || title}</p>${svg({ width, height: 70, title, markup })}`;
}

/** Returns animations that move the outlined job from the screen rectangle `origin` to its bin. */
export function flyIn(stage, origin, duration) {
  const job = stage.querySelector(".current");
  if (!job || !origin?.width || NO_MOTION.matches) return [];
  const [place, picture] = [job.getBoundingClientRect(), job.ownerSVGElement];
  const scale = picture.getBoundingClientRect().width / picture.viewBox.baseVal.width;
  const move = (element, x, y) =>
    element.animate([{ transform: `translate(${x / scale}px, ${y / scale}px)` }, {}], {
      duration,
      easing: "ease-out",
    });
  return [
    move(job, origin.left - place.left, origin.top - place.top),
    ...Array.from(stage.querySelectorAll(".lifted"), (lifted) => move(lifted, 0, place.height)),
  ];
}
