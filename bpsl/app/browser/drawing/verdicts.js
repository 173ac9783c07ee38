// Why a job went where it did. The bin comes from the trace; this only reads off the numbers.

import { binsOf, counted, grouped } from "./jobs.js";

/** What a bin says to a job: "fits", "over-v", "over-u" or "both", with the amounts. */
export function verdictOn(jobs, bin, job) {
  const time = jobs.times[job];
  const overV = bin.load + time - jobs.v;
  const overU = jobs.special[job] ? bin.specialLoad + time - jobs.u : 0n;
  const kind = overV > 0n ? (overU > 0n ? "both" : "over-v") : overU > 0n ? "over-u" : "fits";
  return { bin, kind, room: jobs.v - bin.load, overV, overU };
}

export function refusal(jobs, { bin, overV, overU }, job) {
  const time = jobs.times[job];
  const sum = (load) => `${jobs.text(load)} + ${jobs.text(time)} = ${jobs.text(load + time)}`;
  const reasons = [
    overV > 0n && `its load would be ${sum(bin.load)}, over v = ${jobs.text(jobs.v)}`,
    overU > 0n &&
      `its special jobs would take ${sum(bin.specialLoad)}, over u = ${jobs.text(jobs.u)}`,
  ];
  return reasons.filter(Boolean).join(", and ");
}

// For each rule: how it ranks the bins that fit, and its word for the winner's room.
const RULES = {
  "first fit": { rank: () => 0 },
  "best fit": { rank: (a, b) => Number(a.room - b.room), word: "least" },
  "max rest": { rank: (a, b) => Number(b.room - a.room), word: "most" },
};

/** Step k, from 1: the job, each open bin's verdict, the chosen bin and its closest rivals. */
export function decisionAt(jobs, run, step) {
  const [job, index] = [run.order[step - 1], run.placedIn[step - 1]];
  const verdicts = binsOf(jobs, run, step - 1).map((bin) => verdictOn(jobs, bin, job));
  const fitting = verdicts.filter(({ kind }) => kind === "fits");
  const rivals = fitting.filter(({ bin }) => bin.index !== index).sort(RULES[run.rule].rank);
  return { step, job, index, verdicts, fitting, rivals, chosen: verdicts[index] };
}

const numberOf = ({ bin }) => grouped(bin.index + 1);

function binList(verdicts) {
  if (verdicts.length > 4) return counted(verdicts.length, "bin");
  const numbers = verdicts.map(numberOf);
  const last = numbers.pop();
  return numbers.length ? `bins ${numbers.join(", ")} and ${last}` : `bin ${last}`;
}

function whyNewBin(jobs, { job, index, verdicts }) {
  if (!verdicts.length) return "finds no open bin, so it opens bin 1.";
  if (verdicts.length === 1)
    return `does not fit bin 1: ${refusal(jobs, verdicts[0], job)}. So it opens bin 2.`;
  const [v, u] = [
    `too full for v = ${jobs.text(jobs.v)}`,
    `over the special limit u = ${jobs.text(jobs.u)}`,
  ];
  const reasons = Object.entries({ "over-v": v, "over-u": u, both: "over both v and u" })
    .map(([kind, reason]) => [verdicts.filter((verdict) => verdict.kind === kind), reason])
    .filter(([some]) => some.length)
    .map(([some, reason]) => `${binList(some)} would be ${reason}`);
  return `fits no open bin: ${reasons.join("; ")}. So it opens bin ${grouped(index + 1)}.`;
}

function capitalised(text) {
  return text[0].toUpperCase() + text.slice(1);
}

function whyThisBin(jobs, run, { chosen, fitting, rivals }) {
  const room = jobs.text(chosen.room);
  if (!rivals.length) return `fits only bin ${numberOf(chosen)}, which has room ${room}.`;
  const [fits, bin, { word }] = [`fits ${binList(fitting)}.`, numberOf(chosen), RULES[run.rule]];
  if (!word) return `${fits} Bin ${bin} is the first of them.`;
  const level = fitting.filter((verdict) => verdict.room === chosen.room);
  if (level.length === 1) {
    return `${fits} Bin ${bin} has the ${word} room, ${room} against ${jobs.text(rivals[0].room)}.`;
  }
  const who = level.length === fitting.length ? "They" : capitalised(binList(level));
  return `${fits} ${who} tie for the ${word} room, ${room}, so the lowest-numbered wins: bin ${bin}.`;
}

export function explain(jobs, run, decision) {
  const { job, step, chosen } = decision;
  const why = chosen ? whyThisBin(jobs, run, decision) : whyNewBin(jobs, decision);
  const tie = run.tied.includes(step)
    ? ` The tie rule (${run.ties}) put it before ${jobs.describe(run.order[step])}.`
    : "";
  return `${jobs.describe(job)} ${why}${tie}`;
}

/** Why the run did not put the job in the bin with this index, which may be a new one. */
export function whyNot(jobs, run, { job, verdicts, fitting, chosen }, index) {
  const verdict = verdicts[index];
  if (!verdict) {
    return `${run.name} opens a new bin only if no open bin fits, and this job fits ${counted(fitting.length, "open bin")}.`;
  }
  const bin = `Bin ${numberOf(verdict)}`;
  if (verdict.kind !== "fits") return `${bin} cannot take it: ${refusal(jobs, verdict, job)}.`;
  const [room, { word }] = [jobs.text(verdict.room), RULES[run.rule]];
  if (!word) return `${bin} fits, but so does an earlier bin, and ${run.name} takes the first.`;
  if (verdict.room === chosen.room) {
    return `${bin} fits with room ${room}, but an earlier bin has the same room, and the lowest-numbered wins a tie.`;
  }
  return `${bin} fits with room ${room}, but ${run.name} takes the bin with the ${word} room, and another has ${jobs.text(chosen.room)}.`;
}
