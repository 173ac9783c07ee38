"""The player: one job at a time, with the reason for each choice."""

from bpsl.app import downloads, frame, text, views
from bpsl.app.browser.scenes import traces_scene

with frame.page("steps") as state:
    instance = frame.require_jobs(state)
    view = state.view
    scene = traces_scene(instance, state.algorithms, view.ties) | {
        "algorithm": view.algorithm,
        "beside": view.beside,
        "step": view.step if state.draft is state.linked else 0,
    }
    views.show(
        "player",
        scene,
        "player",
        lambda choice: state.look(algorithm=choice["algorithm"], beside=choice["beside"]),
    )
    title = f"BPSL step by step: {text.describe_instance(instance)}"
    downloads.offline_page(
        "This player as one offline file", "player", title, scene | {"step": 0}, "player"
    )
