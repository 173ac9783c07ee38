// The words under a bin: its number, and its room or its verdict on a job.

import { grouped } from "./jobs.js";
import { BOLD, firstThatFits, label, textWidth } from "./svg.js";

/** The height that captions take under the bins. */
export const CAPTION_HEIGHT = 76;
// Under bins that stand closer than this, "over v" has no room, so one row runs upwards.
const NARROWEST_LEVEL = 40;

/**
 * A caption is {kind, level, upright}. Both hold wordings, the fullest first. A wording is a list
 * of rows, and a row is a text, or [text, kind] if it has a colour of its own.
 */
function caption(kind, level, upright = level) {
  return { kind, level, upright };
}

/** Returns the caption of a bin that has not been asked about a job. */
export function roomCaption(jobs, bin) {
  const room = jobs.text(jobs.v - bin.load);
  return caption("room", [[`room ${room}`], ["room", room]]);
}

/** Returns the caption of a bin that the job has just opened. `bin` holds the job. */
export function openedCaption(jobs, bin) {
  const left = `${jobs.text(jobs.v - bin.load)} left`;
  return caption("fits", [["new bin", left], ["new", left], ["new bin"], ["new"]]);
}

/** Returns the caption of a bin that cannot take the job, with each limit that it would break. */
function refusalCaption(jobs, { kind, overV, overU }) {
  const [v, u] = [`${jobs.text(overV)} over v`, `${jobs.text(overU)} over u`];
  if (kind === "both") {
    const level = [
      [`✕ ${v}`, [`✕ ${u}`, "over-u"]],
      [v, [u, "over-u"]],
      ["✕", "over v", ["over u", "over-u"]],
    ];
    return caption("over-v", level, [["over v, u"], ["over v"]]);
  }
  const [what, text, amount, over] =
    kind === "over-v" ? ["load", v, overV, "over v"] : ["special jobs", u, overU, "over u"];
  const level = [[`✕ ${what}`, text], [`✕ ${text}`], [`✕ ${jobs.text(amount)}`, over], ["✕", over]];
  return caption(kind, level, [[text], [over]]);
}

/**
 * Returns the caption of a bin's verdict. The `chosen` bin is drawn with the job in it, so its
 * caption says what room it had, and what is left. `scored` adds the bin's score.
 */
export function verdictCaption(jobs, verdict, { chosen, scored }) {
  if (verdict.kind === "closed") return caption("room", [["✕ closed"], ["closed"]]);
  if (verdict.kind !== "fits") return refusalCaption(jobs, verdict);
  const [room, left] = [jobs.text(verdict.room), `${jobs.text(-verdict.overV)} left`];
  const wordings = chosen
    ? [[`✓ had room ${room}`, left], [`✓ had ${room}`, left], [`had ${room}`, left], [left]]
    : [["✓ fits", `room ${room}`], [`room ${room}`], ["✓ fits", "room", room], ["fits"]];
  const last = ["✓"];
  if (!scored || verdict.score === undefined) return caption("fits", [...wordings, last]);
  const score = `score ${verdict.score}`;
  const withScore = wordings.filter((rows) => rows.length < 3).map((rows) => [...rows, score]);
  return caption("fits", [...withScore, ["✓", "score", verdict.score], [score], last]);
}

/** Returns a bin's number under it, with the word "Bin" where that has room. */
export function drawBinNumber(frame, slot, texts) {
  const text = firstThatFits(texts, frame.pitch - 2, 14) || texts.at(-1);
  return label(frame.middle(slot), frame.bottom + 12, text, frame.pitch < 30 ? 12 : 14);
}

/** Returns the names for the bin with this index, the fullest first. */
export function binNames(index) {
  return [`Bin ${grouped(index + 1)}`, grouped(index + 1)];
}

/** Returns the first of a caption's wordings that has room under the bin in this slot. */
export function drawCaption(frame, slot, { kind, level, upright }) {
  const { pitch } = frame;
  const turned = pitch < NARROWEST_LEVEL;
  const size = turned ? 12 : pitch > 70 ? 15 : 13;
  const [length, mostRows] = turned ? [CAPTION_HEIGHT - 20, 1] : [pitch * 0.94, 3];
  const fits = (row) => textWidth([row].flat()[0], size) <= length;
  const rows = (turned ? upright : level).find((all) => all.length <= mostRows && all.every(fits));
  return (rows ?? [])
    .map((row, at) => {
      const [text, look = kind] = [row].flat();
      const style = { class: `verdict ${look}`, ...BOLD };
      const [x, y] = [frame.middle(slot), frame.bottom + 22];
      if (!turned) return label(x, y + 7 + 16 * at, text, size, "middle", style);
      const transform = `translate(${Math.round(x)} ${y}) rotate(-90)`;
      return label(0, 0, text, size, "end", { ...style, transform });
    })
    .join("");
}
