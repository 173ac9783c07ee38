"""The best possible packing, why it is the best, and the methods that prove it."""

import pandas as pd
import streamlit as st

from bpsl.app import downloads, frame, solving, views
from bpsl.app.sections import models
from bpsl.model.bounds import rel_percent
from bpsl.model.decimals import number_text
from bpsl.model.errors import counted

with frame.page("optimum") as state:
    instance = frame.require_jobs(state)
    packings = state.pack_all(instance)
    solve = solving.start_solving(instance, packings.values())
    solve.wait(0.3)
    solution = solve.result
    with st.container():
        if solution is None:
            solving.show_progress(solve)
        elif solution.proven:
            st.success(
                f"**The optimum is {counted(solution.lower_bound, 'bin')}.** {solution.reason}"
            )
        else:
            st.warning(f"**The optimum is {solution}.** {solution.reason}")
            label = f"Search for {solving.LONG_SECONDS} seconds"
            st.button(label, on_click=solving.search_longer, args=(instance,))
    best = solution.packing if solution else min(packings.values(), key=lambda each: each.bin_count)
    name = "Optimum" if solution and solution.proven else "Best found"
    picture, table = st.columns((7, 3))
    with picture:
        views.show_packings({name: best}, "optimum", 560)
    distances = {
        algorithm: (
            number_text(packing.bin_count),
            f"+{packing.bin_count - best.bin_count:,}",
            f"+{rel_percent(instance, packing.bin_count, best.bin_count):.2f}%",
        )
        for algorithm, packing in packings.items()
    }
    with table:
        st.markdown(f"**Distance from the {name.lower()}**")
        st.table(pd.DataFrame(distances, ["Bins", "Extra bins", "Extra time"]).T)
        downloads.table("This schedule", best.schedule, "best-schedule")

    st.header("Three methods", anchor=False)
    models.race(instance)
    models.equations(instance)
