from bpsl import generate
from bpsl.files.draft import Draft, Recipe, Rows
from bpsl.teaching.examples import example_draft


def test_a_tighter_window_names_the_job_and_keeps_it():
    draft = example_draft("example-2").changed(window="30")
    assert "J5 is special and takes 37" in draft.outcome
    assert draft.changed(window="60") == example_draft("example-2")


def test_generated_jobs_are_drawn_again_from_their_seed():
    draft = Draft(Recipe(30, 0.5, 4), "100", "40", "5").changed(window="10")
    assert draft.instance == generate(30, 0.5, 100, 10, 5, seed=4)


def test_typed_times_are_read_as_people_write_them():
    rows = Rows(("", "b", ""), ("۱۲٫۵", " 0,25", "3"), (False,) * 3)
    assert Draft(rows, "20", "8", "1").instance.times == (12.5, 0.25, 3)
