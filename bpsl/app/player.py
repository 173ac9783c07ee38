"""The player, for its own page and for a slide."""

from collections.abc import Mapping

from bpsl.app import views
from bpsl.app.browser.scenes import Scene, jobs_scene, optimum_row, run_scene
from bpsl.app.state import State
from bpsl.exact import Solution
from bpsl.figures.palette import colours
from bpsl.heuristics.algorithms import Algorithm
from bpsl.heuristics.loop import loop_source
from bpsl.model.instance import Instance


def why_left_out(state: State) -> str:
    """Return a sentence on this user's algorithms that have no steps, or "" if there are none."""
    names = ", ".join(name for name in state.algorithms if name not in state.heuristics)
    reason = "Only an algorithm that places one job at a time, a Heuristic, has steps to show."
    return f"Left out here: {names}. {reason}" if names else ""


def player_scene(
    instance: Instance,
    heuristics: Mapping[str, Algorithm],
    ties: str = "listed",
    optimum: Solution | None = None,
) -> Scene:
    """Return the data of a player that stands before the first step of the first heuristic.

    Args:
        instance: The jobs and the limits.
        heuristics: Those to choose from, by name.
        ties: The tie rule.
        optimum: What the last step shows beside the result, if it is known.

    >>> player_scene(Instance([9, 7], [False] * 2, 15, 8), {"FFD": "FFD"})["algorithm"]
    'FFD'
    """
    colour, source = colours(heuristics), loop_source()
    runs = [run_scene(instance, *each, ties, colour[each[0]]) for each in heuristics.items()]
    return {
        "key": f"{instance.fingerprint} {ties} {hash(tuple(heuristics.items()))}",
        "jobs": jobs_scene(instance),
        "runs": runs,
        "source": {"lines": source.lines, "lineOf": source.line_of},
        "optimum": optimum and optimum_row(instance, optimum),
        "algorithm": next(iter(heuristics)),
        "beside": "",
        # The texts of the link's keys. With a `page`, the browser keeps them in that page's link.
        "place": {"step": "", "beat": ""},
        "settings": {"speed": "", "code": ""},
        "page": "",
        "twoBeats": False,
        "revealed": False,
        "embedded": False,
    }


def show_player(
    instance: Instance,
    heuristics: Mapping[str, Algorithm],
    key: str,
    step: int = 0,
    ties: str = "listed",
    *,
    ask: bool = False,
) -> None:
    """Draw one heuristic, or two side by side, from this step on and with no choices to make.

    With `ask`, each job first waits above the bins. The address and a clicker's keys are left to
    the page.
    """
    scene = player_scene(instance, heuristics, ties)
    scene |= {
        "key": f"{scene['key']} {step}",
        "beside": [*heuristics, ""][1],
        "place": {"step": str(step), "beat": ""},
        "twoBeats": ask,
        "embedded": True,
    }
    views.show("player", scene, key)
