import doctest
import inspect
import shutil
from pathlib import Path

import matplotlib
from scipy import signal

import iirxform

matplotlib.use("agg")

project = "iirxform"
release = iirxform.__version__
extensions = ["myst_parser", "sphinx.ext.autodoc", "sphinx.ext.autosummary", "sphinx.ext.napoleon"]
myst_heading_anchors = 3
default_role = "py:obj"
autodoc_member_order = "bysource"
autodoc_typehints = "none"
add_module_names = False
toc_object_entries = False
napoleon_use_ivar = napoleon_use_admonition_for_examples = True
napoleon_use_param = napoleon_use_rtype = False
templates_path = ["_templates"]
html_theme = "furo"
html_title = f"iirxform {release}"
html_show_copyright = False
html_static_path = ["_static"]
html_css_files = ["tables.css"]

#: The reference's chapters, by the module that defines their names.
CHAPTERS = {
    "iir": "Polynomials",
    "zpk": "Zeros, poles and gain",
    "sos": "Biquads",
    "allpass": "Mappings",
    "fir": "FIR",
    "analog": "Analog",
    "edges": "Band edges",
    "levels": "Cutoffs",
    "power": "Power complement",
    "plot": "Plots",
    "matlab": "For whole scripts",
    "octave": "Octave",
    "warnings": "Warnings",
}


def chapter(name, title):
    """List a module's names for autosummary, which gives each a page."""
    module = iirxform if name == "warnings" else getattr(iirxform, name)
    home = module if name in ("matlab", "octave") else iirxform
    names = [
        n
        for n in home.__all__
        if f"{getattr(home, n).__module__}.".startswith(f"{module.__name__}.")
    ]
    if name == "warnings":
        names = [n for n in names if n.endswith("Warning")]
    lines = [title, "=" * len(title), "", f".. currentmodule:: {home.__name__}", ""]
    lines += [] if name == "warnings" else [inspect.getdoc(module), ""]
    lines += [".. autosummary::", "   :toctree:", "   :nosignatures:", "   :template: page.rst", ""]
    return "\n".join(lines + [f"   {n}" for n in names]) + "\n"


API = Path(__file__).with_name("api")
shutil.rmtree(API, ignore_errors=True)
API.mkdir()
for name, title in CHAPTERS.items():
    (API / f"{name}.rst").write_text(chapter(name, title), encoding="utf-8")


def add_picture(app, what, name, function, options, lines):
    """Run a transformation's example, and show the figure that it draws."""
    if not (name.startswith("iirxform.iir") and ">>> figure = " in function.__doc__):
        return
    names = {"signal": signal, **vars(iirxform)}
    for example in doctest.DocTestParser().get_examples(function.__doc__):
        exec(example.source, names)
    names["figure"].savefig(API / f"{name}.png", dpi=90)
    matplotlib.pyplot.close(names["figure"])
    lines += ["", f".. image:: {name}.png", "   :alt: The example's prototype and result", ""]


def setup(app):
    app.connect("autodoc-process-docstring", add_picture, priority=600)  # After napoleon.
