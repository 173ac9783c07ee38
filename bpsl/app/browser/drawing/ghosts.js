// A job tried in a bin: its ghost against each limit, and the verdict under the bin.

import { grouped } from "./jobs.js";
import { BOLD, FITS, firstThatFits, label, OVER_U, OVER_V, rect, tag } from "./svg.js";
import { refusal } from "./verdicts.js";

export const VERDICT_KEYS = [
  [
    "✓ Fits, with this room",
    { fill: FITS, "fill-opacity": 0.2, stroke: FITS, "stroke-dasharray": "4 3", "stroke-width": 2 },
  ],
  ["✕ Too full for v", { fill: "url(#over-v)", stroke: OVER_V }],
  ["⊘ Over the special limit u", { fill: "url(#over-u)", stroke: OVER_U }],
];

function ghost(frame, x, width, from, to, stroke, limits) {
  const y = (load) => Math.max(frame.y(load), frame.box.y);
  const outline = { stroke, "stroke-width": width > 14 ? 2 : 1.2, "stroke-dasharray": "4 3" };
  let markup = rect(x, y(to), width, y(from) - y(to), {
    fill: stroke,
    "fill-opacity": 0.14,
    ...outline,
  });
  for (const [limit, end, fill] of limits) {
    if (end > limit) markup += rect(x, y(end), width, Math.max(y(limit) - y(end), 2), { fill });
  }
  // The arrow says that the ghost goes on beyond the picture.
  if (frame.y(to) < frame.box.y)
    markup += label(x + width / 2, frame.box.y - 6, "▲", 10, "middle", { fill: stroke });
  return markup;
}

/** On top of the load it is held against v. Beside the special jobs it is held against u. */
export function drawGhost(frame, slot, verdict, job) {
  const { jobs, width, pitch } = frame;
  const { bin, kind } = verdict;
  const [x, time] = [frame.x(slot), jobs.times[job]];
  const stroke = { fits: FITS, "over-u": OVER_U }[kind] ?? OVER_V;
  const top = bin.load + time;
  const limits = [[jobs.v, top, "url(#over-v)"]];
  let beside = "";
  if (jobs.special[job] && bin.normal.length && kind !== "over-v") {
    const end = bin.specialLoad + time;
    const colour = verdict.overU > 0n ? OVER_U : FITS;
    const narrow = (pitch - width) * 0.62;
    beside = ghost(frame, x + width + 1, narrow, bin.specialLoad, end, colour, [
      [jobs.u, end, "url(#over-u)"],
    ]);
  } else if (verdict.overU > 0n) {
    limits.unshift([jobs.u, top > jobs.v && jobs.u < jobs.v ? jobs.v : top, "url(#over-u)"]);
  }
  const tip =
    kind === "fits" ? `it has room ${jobs.text(verdict.room)}` : refusal(jobs, verdict, job);
  const about = { "data-tip": `Bin ${grouped(bin.index + 1)}: ${tip}`, "data-verdict": kind };
  return tag("g", about, ghost(frame, x, width, bin.load, top, stroke, limits) + beside);
}

export function drawVerdict(frame, slot, { kind, room, overV, overU }) {
  const { jobs, pitch } = frame;
  const [size, width] = [pitch > 70 ? 15 : 13, pitch * 0.92 - 1];
  const over = (sign, limit, amount) => [
    `${sign} ${jobs.text(amount)} over ${limit}`,
    `${sign} ${limit} +${jobs.text(amount)}`,
    `${sign}${limit}`,
    sign,
  ];
  const lines = [];
  if (kind === "fits") {
    const whole = firstThatFits([`✓ room ${jobs.text(room)}`, `✓ ${jobs.text(room)}`], width, size);
    lines.push(
      ...(whole
        ? [["fits", [whole]]]
        : [
            ["fits", ["✓"]],
            ["fits", [jobs.text(room)]],
          ]),
    );
  }
  if (overV > 0n) lines.push(["over-v", over("✕", "v", overV)]);
  if (overU > 0n) lines.push(["over-u", over("⊘", "u", overU)]);
  const x = frame.x(slot) + frame.width / 2;
  return lines
    .map(([look, texts], row) => {
      const text = firstThatFits(texts, width, size);
      return label(x, frame.bottom + 29 + 16 * row, text, size, "middle", { class: look, ...BOLD });
    })
    .join("");
}
