"""The data that the views draw. A view starts afresh when its scene's `key` changes."""

from collections.abc import Mapping, Sequence
from typing import Any

from bpsl.exact import Solution
from bpsl.figures.style import colour_of
from bpsl.heuristics.algorithms import TABLE
from bpsl.heuristics.trace import trace
from bpsl.model.bounds import lower_bound
from bpsl.model.decimals import number_text
from bpsl.model.instance import Instance, default_name
from bpsl.model.packing import Packing
from bpsl.model.scoreboard import score, scoreboard

Scene = dict[str, Any]
SCORE_HEADERS = ("Bins", "Tool changes", "Makespan", "REL", "Unused tool life")
_LARGEST_EXACT_IN_JAVASCRIPT = 2**53


def jobs_scene(instance: Instance, **limits: int) -> Scene:
    """Times are whole numbers on the instance's scale. `limits` may replace v or u."""
    scaled = instance.scaled
    times = scaled.times.tolist()
    named = any(name != default_name(job) for job, name in enumerate(instance.names))
    limits = {"v": scaled.tool_life, "u": scaled.window, "w": scaled.change_time} | limits
    jobs = {
        "key": instance.fingerprint,
        "times": times if scaled.tool_life < _LARGEST_EXACT_IN_JAVASCRIPT else [*map(str, times)],
        "special": (scaled.special + ord("0")).astype("uint8").tobytes().decode(),
        "names": instance.names if named else None,
        "decimals": scaled.decimals,
        **{name: str(limit) for name, limit in limits.items()},
    }
    return {"key": f"{instance.fingerprint} {limits}", "jobs": jobs}


def packings_scene(packings: Mapping[str, Packing], height: int) -> Scene:
    """Packings of one instance. With several, those with the fewest bins are marked."""
    scene = jobs_scene(next(iter(packings.values())).instance)
    runs = [
        {
            "name": each.algorithm,
            "colour": colour_of(each.algorithm),
            "winner": each.winner,
            "order": packing.order.tolist(),
            "placedIn": packing.placed_in.tolist(),
        }
        for each, packing in zip(scoreboard(packings), packings.values(), strict=True)
    ]
    content = hash(
        tuple((name, p.order.tobytes(), p.placed_in.tobytes()) for name, p in packings.items())
    )
    return scene | {"key": f"{scene['key']} {content}", "runs": runs, "height": height}


def traces_scene(instance: Instance, algorithms: Sequence[str], ties: str) -> Scene:
    runs = [
        {
            "name": name,
            "colour": colour_of(name),
            "orderText": TABLE[name].order.text,
            "rule": TABLE[name].rule.name,
            "ruleText": TABLE[name].rule.text,
            "ties": ties,
            "order": steps.order,
            "placedIn": steps.placed_in,
            "tied": steps.tied,
        }
        for name in algorithms
        for steps in [trace(instance, name, ties)]
    ]
    scene = jobs_scene(instance)
    return scene | {"key": f"{scene['key']} {ties} {algorithms}", "runs": runs}


def scores_scene(packings: Mapping[str, Packing], optimum: Solution | None) -> Scene:
    """The scoreboard as text. An optimum that is not proven is a range, and one to come is "…"."""
    instance = next(iter(packings.values())).instance

    def cells(bins: int) -> list[str]:
        each = score(instance, "", bins)
        numbers = map(number_text, (each.bins, each.tool_changes, each.makespan))
        return [*numbers, f"{each.rel_percent:.2f}%", number_text(each.unused_tool_life)]

    def row(name: str, texts: list[str], *, winner: bool = False) -> Scene:
        return {"name": name, "colour": colour_of(name), "winner": winner, "cells": texts}

    best = ["…"] * len(SCORE_HEADERS)
    if optimum:
        ends = zip(cells(optimum.lower_bound), cells(optimum.packing.bin_count), strict=True)
        best = [low if low == high else f"{low}–{high}" for low, high in ends]
    rows = [row(s.algorithm, cells(s.bins), winner=s.winner) for s in scoreboard(packings)]
    rows += [row("Optimum", best), row("Lower bound", cells(lower_bound(instance)))]
    return {"scoreboard": {"headers": SCORE_HEADERS, "scores": rows}}
