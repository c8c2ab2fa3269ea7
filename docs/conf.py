"""Sphinx settings for the manual. Our own extensions are in _ext/."""

import sys
from pathlib import Path

import iirxform

sys.path.insert(0, str(Path(__file__).with_name("_ext")))

project = "iirxform"
release = iirxform.__version__
extensions = [
    "myst_parser",
    "sphinx.ext.autodoc",
    "sphinx.ext.autosummary",
    "sphinx.ext.napoleon",
    "sphinx.ext.viewcode",
    "matplotlib.sphinxext.plot_directive",
    "api_chapters",
    "markdown_links",
    "mathml",
]
templates_path = ["_templates"]

myst_heading_anchors = 3
myst_enable_extensions = ["dollarmath"]

default_role = "py:obj"
autodoc_member_order = "bysource"
autodoc_typehints = "none"
toc_object_entries = False
napoleon_use_ivar = True
napoleon_use_param = False
napoleon_use_rtype = False

plot_pre_code = ""  # An example must have its own imports, so that a reader can paste it.
plot_formats = [("png", 90)]
plot_include_source = True
plot_html_show_source_link = False
plot_html_show_formats = False

html_theme = "furo"
html_title = f"iirxform {release}"
html_math_renderer = "mathml"
html_show_copyright = False
html_static_path = ["_static"]
html_css_files = ["manual.css"]
