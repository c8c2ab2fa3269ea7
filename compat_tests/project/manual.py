"""Read the README and the manual's pages, for the tests that check them."""

import re
from pathlib import Path

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]


def read(page):
    """Return the text of a page, given as a path or as a file name in docs/."""
    return (ROOT / "docs" / page).read_text(encoding="utf-8")


def code_blocks(text):
    """Return the language and the code of each fenced block."""
    return re.findall(r"^```(.*?)\n(.*?)^```", text, re.M | re.S)


def section(text, heading):
    """Return the text under a second-level heading."""
    return text.split(f"\n## {heading}\n")[1].partition("\n## ")[0]


def translations(text):
    """Return the MATLAB code and the Python code in each row of a table."""
    rows = re.findall(r"^\| `(.*?)` \| `(.*?)` \|", text, re.M)
    assert len(rows) == text.count("\n| `") > 0
    return rows
