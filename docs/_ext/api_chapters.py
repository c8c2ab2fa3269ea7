"""Write the chapters of the function reference into api/. Autosummary gives each name a page."""

import importlib
import inspect
import shutil
from pathlib import Path

import iirxform

#: Each chapter's title, by the module that defines its names.
CHAPTERS = {
    "iir": "Transfer function coefficients",
    "zpk": "Zero-pole-gain form",
    "sos": "Second-order sections",
    "allpass": "Allpass mappings",
    "fir": "FIR filters",
    "analog": "Analog filters",
    "design": "Design from a specification",
    "edges": "Band edges",
    "levels": "Cutoff frequencies",
    "power": "Power complement",
    "plot": "Plots",
    "matlab": "MATLAB-style functions",
    "portcheck": "Port check",
    "octave": "Octave",
}
#: Users import names from these modules, and every other name from iirxform itself.
SUBPACKAGES = ("matlab", "portcheck", "octave")

CHAPTER = """\
{title}
{underline}

.. currentmodule:: {package}

{introduction}

.. autosummary::
   :toctree:
   :nosignatures:
   :template: page.rst

{names}
"""


def format_chapter(title, introduction, package, names):
    return CHAPTER.format(
        title=title,
        underline="=" * len(title),
        package=package.__name__,
        introduction=introduction,
        names="\n".join(f"   {name}" for name in names),
    )


def is_defined_in(name, module):
    return f"{getattr(iirxform, name).__module__}.".startswith(f"{module.__name__}.")


def write_chapters(app, config):
    folder = Path(app.srcdir, "api")
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir()
    listed = [getattr(iirxform, name) for name in iirxform.__all__]
    for chapter, title in CHAPTERS.items():
        module = importlib.import_module(f"iirxform.{chapter}")
        if chapter in SUBPACKAGES:  # A name that is only exported again gets no second page.
            package = module
            names = [name for name in module.__all__ if getattr(module, name) not in listed]
            listed += [getattr(module, name) for name in names]
        else:
            package = iirxform
            names = [name for name in iirxform.__all__ if is_defined_in(name, module)]
        text = format_chapter(title, inspect.getdoc(module), package, names)
        (folder / f"{chapter}.rst").write_text(text, encoding="utf-8")

    names = [name for name in iirxform.__all__ if name.endswith("Warning")]
    text = format_chapter("Warning classes", "Each one is a ``UserWarning``.", iirxform, names)
    (folder / "warnings.rst").write_text(text, encoding="utf-8")


def setup(app):
    app.connect("config-inited", write_chapters)
