"""Join a view's modules into one script, for Streamlit and for pages that work offline."""

import html
import json
import re
from functools import cache
from pathlib import Path
from typing import Any

FOLDER = Path(__file__).resolve().parent
_IMPORT = re.compile(r'^import \{[^}]*\} from "([^"]+)";\n', re.MULTILINE)
_NAMED_EXPORT = re.compile(r"^export (?!default)", re.MULTILINE)


@cache
def script(module: str) -> str:
    """A module such as "views/player" after all that it imports. They then share one scope."""
    parts: dict[Path, str] = {}

    def add(path: Path) -> None:
        if path not in parts:
            source = path.read_text(encoding="utf-8")
            for target in _IMPORT.findall(source):
                add((path.parent / target).resolve())
            parts[path] = _NAMED_EXPORT.sub("", _IMPORT.sub("", source))

    add(FOLDER / f"{module}.js")
    return "\n".join(parts.values())


@cache
def styles(*names: str) -> str:
    return "\n".join((FOLDER / "styles" / f"{name}.css").read_text("utf-8") for name in names)


def saved_page(view: str, title: str, data: dict[str, Any]) -> str:
    """One HTML file with the view and its data, which asks no server for anything."""
    # With no "<" in the data, no job's name can end the script.
    payload = json.dumps(data, separators=(",", ":")).replace("<", "\\u003c")
    code = script(f"views/{view}").replace("export default ", "const mount = ")
    return f"""<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>{html.escape(title)}</title>
<style>{styles("saved_page", "views", "stage")}</style>
<main><h1>{html.escape(title)}</h1></main>
<script type="module">
{code}
mount({{ parentElement: document.querySelector("main"), data: {payload} }});
</script>
</html>
"""
