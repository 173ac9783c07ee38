"""Material for a class: examples, worst cases, exercises, the lesson and worksheets."""
