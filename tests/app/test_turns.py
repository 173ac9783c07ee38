from concurrent.futures import ThreadPoolExecutor, wait

from bpsl.app import turns


def draw(log):
    with turns.drawing_a_page():
        log.append("second")


def test_a_page_and_long_work_wait_for_the_page_being_drawn(monkeypatch):
    monkeypatch.setattr(turns, "TURN_SECONDS", 60)
    monkeypatch.setattr(turns, "LONGEST_PAUSE_SECONDS", 60)
    log = []
    with ThreadPoolExecutor(2) as pool, turns.drawing_a_page():
        others = [pool.submit(draw, log), pool.submit(turns.give_way)]
        assert not wait(others, 0.1).done
        log.append("first")
    assert log == ["first", "second"]


def test_a_page_that_never_ends_holds_up_nobody_for_long():
    log = []
    with ThreadPoolExecutor(2) as pool, turns.drawing_a_page():
        assert not wait([pool.submit(draw, log), pool.submit(turns.give_way)], 30).not_done
    assert log == ["second"]
