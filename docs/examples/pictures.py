"""Run the recipes that draw, so that their pictures come from the code on the page."""

import os
import re
from pathlib import Path

os.chdir(Path(__file__).parents[1])
page = Path("adapting-a-filter.md").read_text(encoding="utf-8")
os.chdir("images")
exec("\n".join(re.findall(r"^```python\n(.*?)^```", page, re.M | re.S)), {})
