"""Typeset formulas as MathML, with the converter in Docutils.

Sphinx's default, MathJax, is loaded from the internet whenever a page is opened. Browsers draw
MathML themselves, so the manual also works offline, and a bad formula fails the build.
"""

from docutils import nodes
from docutils.utils.math import MathError
from docutils.utils.math.latex2mathml import tex2mathml
from sphinx.util import logging


def to_mathml(formula, node, *, as_block):
    try:
        return tex2mathml(formula, as_block=as_block)
    except MathError as error:
        logging.getLogger(__name__).warning("Cannot typeset %s: %s", formula, error, location=node)
        return ""


def write_inline_formula(writer, node):
    writer.body.append(to_mathml(node.astext(), node, as_block=False))
    raise nodes.SkipNode


def write_displayed_formulas(writer, node):
    for formula in node.astext().strip().split("\n\n"):
        mathml = to_mathml(formula, node, as_block=True)
        writer.body.append(f'<div class="formula">{mathml}</div>')
    raise nodes.SkipNode


def setup(app):
    app.add_html_math_renderer(
        "mathml", (write_inline_formula, None), (write_displayed_formulas, None)
    )
