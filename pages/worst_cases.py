"""The paper's bound on MRD, the instances that test it, and a search for more."""

import streamlit as st

from bpsl import pack, solve
from bpsl.app import frame, text, views
from bpsl.app.sections import example_search
from bpsl.model.errors import counted
from bpsl.teaching.examples import EXAMPLES, example_draft

CASES = {
    "example-2": (
        "The paper's Example 2",
        "The paper reports that MRD uses 4 bins here and the optimum 2, which would reach the "
        "ratio of 2. Step through MRD as it is defined, and count for yourself.",
    ),
    "twice": (
        "Reaching 2",
        "This instance does reach the ratio of 2. The two normal jobs fill the first bin together, "
        "so the special ones get no partners, and the window spreads them thin.",
    ),
    "more-than-twice": (
        "Beyond 2",
        "The normal jobs fill their bins first. The special jobs then need bins of their own, "
        "which the window closes while they are nearly empty. So Theorem 1 does not hold, "
        "whatever the tie rule.",
    ),
}

with frame.page("worst_cases") as state:
    st.markdown(
        "The paper's **Theorem 1** states that MRD never uses more than twice the fewest bins. "
        "That is true without special jobs, but **not for BPSL**, as the third case shows."
    )
    with st.container(horizontal=True, vertical_alignment="center"):
        key = st.segmented_control(
            "Case",
            list(CASES),
            default="example-2",
            required=True,
            format_func=lambda each: CASES[each][0],
            key="case",
            label_visibility="collapsed",
            persist_state="session",
        )
        if st.button("Open this case in the player"):
            frame.open_in_player(state, example_draft(key), "MRD")
    instance = EXAMPLES[key].instance
    mrd, optimum = pack(instance, "MRD", state.view.ties), solve(instance)
    best = optimum.packing
    st.markdown(
        f"{CASES[key][1]}  \n**Computed now: MRD uses {counted(mrd.bin_count, 'bin')}, and the "
        f"optimum is {optimum}. The ratio is {mrd.bin_count / best.bin_count:.2f}.**"
    )
    views.show_packings({"MRD": mrd, "Optimum": best}, "case_packings", 490)
    st.caption(f"This case has {text.describe_instance(instance)}.")

    st.header("The proof, and its gap", anchor=False)
    idea, gap = st.columns(2)
    idea.markdown(
        "**The idea.** MRD opens a bin only for a job that every open bin refuses. If a bin that "
        "refuses a job is too full for it, then any two bins together hold more than v. So the "
        "bins are more than half full on average, and no packing can do with half as many."
    )
    gap.markdown(
        "**The gap.** A bin that refuses a job need not be too full for it: the window u can turn "
        "a special job away from a bin that is nearly empty. Open the third case in the player, "
        "and look for the bins marked ⊘."
    )

    st.header("Find me an example", anchor=False)
    example_search.search(state)
