// The exercise in which the student says where the algorithm puts each job.

import { binsOf, outcome, readJobs } from "../drawing/jobs.js";
import { flyIn, progressMarkup, queuePicture, slotsFor, stagePicture } from "../drawing/stage.js";
import { decisionAt, explain, fullName, scoredVerdicts, whyNot } from "../drawing/verdicts.js";
import { createHandIn, HAND_IN } from "./hand_in.js";
import { component, paint } from "./host.js";
import { remembered } from "./remembering.js";

/** Returns the link's games, "3fa1-2.1.3_…", as a map from a run's checksum to the bins clicked. */
function readGames(text) {
  const games = [...text.matchAll(/(?:^|_)([\da-f]{4})-([\d.]+)/g)];
  return new Map(games.map(([, run, bins]) => [run, bins.split(".").map((bin) => bin - 1)]));
}

/** Returns games as the text that `readGames` reads. */
function writeGames(games) {
  return [...games]
    .filter(([, clicks]) => clicks.length)
    .map(([run, clicks]) => `${run}-${clicks.map((index) => index + 1).join(".")}`)
    .join("_");
}

/**
 * Returns where a game stands after these clicks: the number of jobs `placed`, the `wrong` bins
 * tried for the next, and the `firstTries` so far. The first job has no choice, and is given.
 * Its `clicks` end before the first impossible one, which a damaged link may hold.
 */
function replay({ placedIn }, clicks) {
  const game = { placed: 1, wrong: [], firstTries: [], clicks: [] };
  for (const index of clicks) {
    const newBin = Math.max(...placedIn.slice(0, game.placed)) + 1;
    if (game.placed === placedIn.length || index < 0 || index > newBin) break;
    game.clicks.push(index);
    if (!game.wrong.length) game.firstTries.push(index);
    if (index !== placedIn[game.placed]) game.wrong.push(index);
    else Object.assign(game, { placed: game.placed + 1, wrong: [] });
  }
  return game;
}

export default component((host) => {
  host.element.innerHTML = `<div class="bar"><span class="rule"></span>
    <output class="score"></output><button type="button" data-restart>Start again</button></div>
    <div class="queue"></div><p class="sentence question"></p><p class="feedback" role="status"></p>
    ${HAND_IN}<div class="stage" tabindex="-1"></div><div class="progress"></div>`;
  const showCode = createHandIn(host);
  let [jobs, run, saved, game, sent] = [null, null, null, null, ""];
  const done = () => game.placed === jobs.count;

  /** Makes the game that of these clicks, in the link too. */
  function setClicks(clicks) {
    game = replay(run, clicks);
    const games = readGames(saved.values.guesses).set(run.checksum, game.clicks);
    saved.keep({ guesses: writeGames(games) });
  }

  /** Returns the mood and the text of the answer to the last click. */
  function feedback(decision) {
    if (game.wrong.length) {
      return ["bad", `No. ${whyNot(jobs, run, decision, game.wrong.at(-1))} Try again.`];
    }
    const reason = explain(jobs, run, decisionAt(jobs, run, game.placed));
    if (game.placed > 1) return ["good", `Right. ${reason}`];
    const next = done() ? "Take a new exercise above." : "Now choose a bin, or the new one.";
    return ["", `${reason} ${next}`];
  }

  /** Shows a finished game's code, which the server makes from the first tries. */
  function handIn() {
    const moves = done() && jobs.count > 1 ? JSON.stringify(game.firstTries) : "";
    const { checked, key } = host.data;
    showCode(moves === JSON.stringify(checked?.moves) ? checked.code : "");
    if (moves && moves !== sent) host.send({ key, moves: game.firstTries });
    sent = moves;
  }

  function draw() {
    const bins = binsOf(jobs, run, game.placed);
    const decision = done() ? null : decisionAt(jobs, run, game.placed + 1);
    const right = game.firstTries.filter((index, at) => index === run.placedIn[at + 1]).length;
    const score = `${right} of ${game.firstTries.length}`;
    host.find(".rule").textContent = `${fullName(run)} puts a job in ${run.ruleText}, if it fits.`;
    host.find(".score").value = `Score: ${score}`;
    paint(host.find(".queue"), queuePicture(jobs, run.order, game.placed, host.width));
    const result =
      jobs.count > 1
        ? `You had ${score} right at the first try.`
        : "One job leaves nothing to predict.";
    host.find(".question").textContent = done()
      ? `Done: ${outcome(jobs, bins)}. ${result}`
      : `Where does ${run.name} put ${jobs.describe(decision.job)}?`;
    const [mood, text] = feedback(decision);
    Object.assign(host.find(".feedback"), { textContent: text, className: `feedback ${mood}` });
    handIn();
    const options = {
      current: run.order[game.placed - 1],
      tried: decision?.job,
      verdicts: decision ? scoredVerdicts(jobs, decision, game.wrong) : undefined,
      scored: !run.meaning,
      pick: !done(),
    };
    const slots = slotsFor(bins.length + 1, host.width);
    const [width, height] = [Math.max(host.width - 2, slots * 30), host.height(done() ? 330 : 365)];
    paint(host.find(".stage"), stagePicture(jobs, bins, slots, width, height, options));
    paint(host.find(".progress"), progressMarkup(jobs, bins, slots, host.width, options));
  }

  host.onPress("[data-bin]", ({ dataset }) => {
    if (done()) return;
    const origin = host.find(".next").getBoundingClientRect();
    setClicks([...game.clicks, Number(dataset.bin)]);
    host.draw();
    if (!game.wrong.length) flyIn(host.find(".stage"), origin, 420);
  });
  host.onPress("[data-restart]", () => {
    setClicks([]);
    host.draw();
  });
  return {
    load(data) {
      [jobs, run, sent] = [readJobs(data.jobs), data.run, ""];
      saved = remembered(`practice ${data.jobs.puzzle}`, data.moves, "practice");
      setClicks(readGames(saved.values.guesses).get(run.checksum) ?? []);
    },
    draw,
  };
});
