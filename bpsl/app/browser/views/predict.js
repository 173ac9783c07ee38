// The exercise in which the student says where the algorithm puts each job.

import { binsOf, makespanOf, outcome, readJobs } from "../drawing/jobs.js";
import { flyIn, progressPicture, queuePicture, stagePicture } from "../drawing/stage.js";
import { decisionAt, explain, whyNot } from "../drawing/verdicts.js";
import { component, memory, paint } from "./host.js";

export default component((host) => {
  host.element.innerHTML = `<div class="bar"><span class="caption rule"></span>
    <output class="last score"></output><button type="button" data-restart>Start again</button></div>
    <div class="queue"></div><p class="sentence question"></p><p class="feedback" role="status"></p>
    <div class="stage wide" tabindex="-1"></div><div class="progress"></div>`;
  let [jobs, run, game] = [null, null, null];
  // The first job has no choice, so it is placed as an example.
  const newGame = (key) => {
    const next = jobs.count > 1 ? "Now click a bin, or the new one." : "Take a new exercise above.";
    const feedback = `${explain(jobs, run, decisionAt(jobs, run, 1))} ${next}`;
    return { key, placed: 1, right: 0, wrong: [], mood: "", feedback };
  };

  function draw() {
    const done = game.placed === jobs.count;
    const bins = binsOf(jobs, run, game.placed);
    const decision = done ? null : decisionAt(jobs, run, game.placed + 1);
    const asked = game.placed - (game.wrong.length ? 0 : 1);
    host.find(".rule").textContent =
      `${run.name} puts each job in ${run.ruleText}, of those that it fits.`;
    host.find(".score").value = `Score: ${game.right} of ${asked}`;
    paint(host.find(".queue"), queuePicture(jobs, run.order, game.placed, host.width));
    const result = asked
      ? `You had ${game.right} of ${asked} right at the first try.`
      : "One job leaves nothing to predict.";
    host.find(".question").textContent = done
      ? `Done: ${outcome(jobs, bins)}. ${result}`
      : `Where does ${run.name} put ${jobs.describe(decision.job)}?`;
    Object.assign(host.find(".feedback"), {
      textContent: game.feedback,
      className: `feedback ${game.mood}`,
    });
    const verdicts = new Map(game.wrong.map((index) => [index, decision.verdicts[index]]));
    const options = {
      current: run.order[game.placed - 1],
      tried: decision?.job,
      verdicts,
      pick: !done,
    };
    // The scales allow for the worst algorithm, so that they give no answer away.
    const { mostBins } = host.data;
    const width = Math.max(host.width, (mostBins + 1) * 30);
    paint(
      host.find(".stage"),
      stagePicture(jobs, bins, mostBins + 1, width, host.height(365), options),
    );
    const whole = binsOf(jobs, run);
    const span = makespanOf(whole) + jobs.w * BigInt(mostBins - whole.length);
    paint(
      host.find(".progress"),
      progressPicture(jobs, bins, 0n, span, host.width, options.current),
    );
  }

  host.onPress("[data-bin]", ({ dataset }) => {
    if (game.placed === jobs.count) return;
    const [decision, index] = [decisionAt(jobs, run, game.placed + 1), Number(dataset.bin)];
    const origin = host.find(".next").getBoundingClientRect();
    const right = index === decision.index;
    if (right) {
      game.right += game.wrong.length ? 0 : 1;
      Object.assign(game, { placed: game.placed + 1, wrong: [], mood: "good" });
      game.feedback = `Right. ${explain(jobs, run, decision)}`;
    } else {
      game.wrong.push(index);
      Object.assign(game, {
        mood: "bad",
        feedback: `No. ${whyNot(jobs, run, decision, index)} Try again.`,
      });
    }
    host.draw();
    if (right) flyIn(host.find(".stage"), origin, host.zoom, 420);
  });
  host.onPress("[data-restart]", () => {
    Object.assign(game, newGame(game.key));
    host.draw();
  });
  return {
    load(data) {
      [jobs, run] = [readJobs(data.jobs), data.runs[0]];
      if (memory.predict?.key !== data.key) memory.predict = newGame(data.key);
      game = memory.predict;
    },
    draw,
  };
});
