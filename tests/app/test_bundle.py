import re

import pytest

from bpsl.app.browser.bundle import script, styles


@pytest.mark.parametrize(
    "twin",
    [
        "function size() {}",
        "export async function size() {}",
        "let size;",
        "class size {}",
        "const [other, size] = [1, 2];",
        "const {\n  length: size,\n} = [];",
    ],
)
def test_a_name_that_two_modules_declare_is_refused(tmp_path, twin):
    (tmp_path / "a.js").write_text("export function size() {}\n")
    (tmp_path / "b.js").write_text(f'import {{}} from "./a.js";\n{twin}\n')
    with pytest.raises(ValueError, match=r"a\.js and b\.js both declare size"):
        script("b", tmp_path)


def test_a_module_comes_once_and_before_its_users(tmp_path):
    (tmp_path / "a.js").write_text("export const size = 1;\n")
    (tmp_path / "b.js").write_text('import { size } from "./a.js";\nconst { size: b } = {};\n')
    (tmp_path / "c.js").write_text('import {} from "./b.js";\nimport {} from "./a.js";\nc();\n')
    assert script("c", tmp_path) == "const size = 1;\n\nconst { size: b } = {};\n\nc();\n"


@pytest.mark.parametrize("view", ["player", "predict", "packer"])
def test_a_view_takes_its_colours_from_the_palette(view):
    code, style = script(f"views/{view}"), styles("views", view)
    assert not re.search(r'"#[\da-f]{3,8}"', code)
    used = set(re.findall(r"var\(--(?!st-|colour|depth)([\w-]+)", code + style))
    assert {"special", "normal"} <= used <= set(re.findall(r"--([\w-]+):", code + style))
