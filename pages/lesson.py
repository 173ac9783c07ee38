"""The lesson, one question a screen."""

from bpsl.app import frame
from bpsl.app.sections import presenting
from bpsl.teaching.lesson import lesson

with frame.page("lesson") as state:
    presenting.present(state, lesson())
