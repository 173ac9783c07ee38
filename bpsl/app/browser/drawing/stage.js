// The pictures that the player and the exercises share: the queue, the bins and the schedule.

import { jobBar } from "./bars.js";
import { axisWidth, binFrame, drawBin, drawLimitLabels, drawLimitLines } from "./bins.js";
import { drawSchedule, drawTimeAxis, timeScale } from "./gantt.js";
import { drawGhost, drawVerdict } from "./ghosts.js";
import { emptyBin, grouped, makespanOf, outcome } from "./jobs.js";
import { asButton, BOLD, firstThatFits, label, rect, tag, textWidth } from "./svg.js";

const MARKED = { stroke: "currentColor", "stroke-width": 3.5 };

/** The jobs in their order, with the one at `position` marked and those before it faded. */
export function queuePicture(jobs, order, position, width) {
  const chip = Math.min(
    Math.max((width - 4) / order.length, textWidth(`J${order.length}`, 13) + 18),
    96,
  );
  const whole = order.length * chip <= width;
  const count = whole ? order.length : Math.floor((width - 62) / chip);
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
  const more = rest ? label(count * chip + 2, 25, `+${grouped(rest)}`, 14, "start") : "";
  return {
    width,
    height: 50,
    title: "The jobs, in the order of packing",
    markup: chips.join("") + more,
  };
}

/**
 * `slots` bins wide, of which `bins` are open. `current` is the job to mark, and `verdicts` maps
 * a bin's index to its verdict on the job `tried`. With `pick`, bins and a new one are buttons.
 */
export function stagePicture(jobs, bins, slots, width, height, options) {
  const { current = -1, tried = current, verdicts = new Map(), chosen, pick, wrap } = options;
  const left = axisWidth(jobs);
  const box = { x: left, y: 12, width: width - left, height: height - 70 };
  const frame = binFrame(jobs, box, slots, { headroom: 0.22, fill: 0.72, widest: 150 });
  const column = (slot, look) =>
    rect(frame.x(slot) - Math.min(frame.pitch * 0.06, 4), 2, frame.pitch * 0.98, height - 4, {
      rx: 6,
      ...look,
    });
  const caption = (slot, texts) => {
    const text = firstThatFits(texts, frame.pitch - 2, 14) || texts.at(-1);
    return label(
      frame.x(slot) + frame.width / 2,
      frame.bottom + 12,
      text,
      frame.pitch < 30 ? 12 : 14,
    );
  };
  // Drawn last, so that it flies over the other bins. A job that is a control stays in its bin.
  let onTop = "";
  const mark = (job, markup, block, bin) => {
    if (job !== current) {
      const lifted = bin.special.includes(current) && !block.special;
      return lifted ? tag("g", { class: "lifted" }, markup) : markup;
    }
    const [x, y] = [frame.x(bins.indexOf(bin)), frame.y(block.to)];
    const outline = rect(x - 1.5, y - 1.5, frame.width + 3, frame.y(block.from) - y + 3, {
      fill: "none",
      ...MARKED,
    });
    if (wrap) return tag("g", { class: "current" }, markup + outline);
    onTop = tag("g", { class: "current", "pointer-events": pick && "none" }, markup + outline);
    return "";
  };
  const drawn = bins.map((bin, slot) => {
    const [number, verdict] = [grouped(bin.index + 1), verdicts.get(bin.index)];
    const isChosen = bin.index === chosen;
    const body = drawBin(
      frame,
      slot,
      bin,
      (job, bar, block) => {
        const marked = mark(job, bar, block, bin);
        return wrap ? wrap(job, marked) : marked;
      },
      current,
    );
    const fresh = firstThatFits(["new bin", "new", "+"], frame.pitch - 3, 15);
    const said = verdict
      ? (isChosen ? "" : drawGhost(frame, slot, verdict, tried)) + drawVerdict(frame, slot, verdict)
      : isChosen &&
        label(frame.x(slot) + frame.width / 2, frame.bottom + 29, fresh, 15, "middle", BOLD);
    const room = `Bin ${number}, room ${jobs.text(jobs.v - bin.load)}`;
    const plate = column(slot, { class: isChosen ? "chosen" : "plate" });
    const free =
      pick &&
      !verdict &&
      firstThatFits(
        [`room ${jobs.text(jobs.v - bin.load)}`, jobs.text(jobs.v - bin.load)],
        frame.pitch - 4,
        14,
      );
    const markup =
      (pick ? asButton(room, { "data-focus": `bin ${bin.index}` }, plate) : plate) +
      body +
      caption(slot, [`Bin ${number}`, number]) +
      (free
        ? label(frame.x(slot) + frame.width / 2, frame.bottom + 29, free, 14, "middle", BOLD)
        : "") +
      (said || "");
    return tag("g", { "data-bin": String(bin.index) }, markup);
  });
  if (pick) {
    const slot = bins.length;
    const plus = label(frame.x(slot) + frame.width / 2, frame.y(jobs.v / 2n), "+", 30);
    const inner =
      column(slot, { class: "plate" }) +
      tag("g", { opacity: 0.6 }, drawBin(frame, slot, emptyBin(slot))) +
      plus +
      caption(slot, ["New bin", "New"]);
    drawn.push(
      asButton("New bin", { "data-bin": String(slot), "data-focus": `bin ${slot}` }, inner),
    );
  }
  for (let slot = drawn.length; slot < slots && !pick; slot++) {
    const faint = {
      fill: "none",
      stroke: "currentColor",
      "stroke-dasharray": "3 4",
      opacity: 0.25,
    };
    drawn.push(
      rect(frame.x(slot), frame.y(jobs.v), frame.width, frame.bottom - frame.y(jobs.v), faint),
    );
  }
  const markup = drawLimitLabels(frame) + drawLimitLines(frame) + drawn.join("") + onTop;
  return { width, height, title: "The bins so far", markup };
}

/** The schedule so far, on an axis that is `span` long and starts at `from`. */
export function progressPicture(jobs, bins, from, span, width, current) {
  const scale = timeScale(from, from + span, 4, width - 6);
  const part = from > 0n || makespanOf(bins) > from + span;
  const heading = `${part ? "Part of the schedule" : "Schedule"} so far: ${outcome(jobs, bins)}`;
  const text = firstThatFits([heading, outcome(jobs, bins)], width - 20, 16);
  const markup =
    label(4, 10, text, 16, "start", BOLD) +
    drawSchedule(jobs, bins, scale, 22, 46, current) +
    drawTimeAxis(jobs, scale, 70);
  return { width, height: 92, title: heading, markup };
}

/** Moves the marked job from `origin`, a rectangle on the screen, into its bin. */
export function flyIn(stage, origin, zoom, duration) {
  const job = stage.querySelector(".current");
  if (!job || !origin || matchMedia("(prefers-reduced-motion: reduce)").matches) return;
  const place = job.getBoundingClientRect();
  const move = (element, x, y) =>
    element.animate([{ transform: `translate(${x / zoom}px, ${y / zoom}px)` }, {}], {
      duration,
      easing: "ease-out",
    });
  move(job, origin.left - place.left, origin.top - place.top);
  for (const lifted of stage.querySelectorAll(".lifted")) move(lifted, 0, place.height);
}
