import pytest

from bpsl import InputError, generate
from bpsl.files.draft import Draft, Recipe, Rows, read_lists
from bpsl.teaching.examples import example_draft


@pytest.mark.parametrize(
    ("text", "times"),
    [
        ("10 21  23", "10 21 23"),
        ("10, 21, 23,", "10 21 23"),
        ("10,21,23", "10 21 23"),
        ("1.5,2", "1.5 2"),
        ("0,5; 1,5", "0.5 1.5"),
        ("3x51 2 × 7 2*1", "51 51 51 7 7 1 1"),
        ("۱۰ ۲x۳", "10 3 3"),
        ("", ""),
    ],
)
def test_quick_lists(text, times):
    rows = read_lists(text, "9")
    assert rows.times == (*times.split(), "9")
    assert rows.special == (True,) * len(times.split()) + (False,)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("10 ten", '"ten" in the normal list'),
        ("0x5", "whole number"),
        ("1.5x5", "whole number"),
        ("4x", '"4x"'),
        ("99999999999x1", "limit is 100,000"),
        ("10,21", "10 21 for two jobs, or 10.21"),
    ],
)
def test_a_bad_list_is_named(text, words):
    with pytest.raises(InputError, match=words):
        read_lists("", text)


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
