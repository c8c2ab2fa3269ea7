"""Let the pages stay plain Markdown, so that they also read well in the repository.

Each heading of glossary.md becomes a term, which a docstring can link to with ``:term:``.

A link from a public name to its source file, such as [`iirlp2bp`](../iirxform/iir.py), becomes
a link to the function's page.
"""

import importlib
import re

from api_chapters import SUBPACKAGES
from docutils import nodes

SOURCE_LINK = re.compile(r"\[`(?P<name>\w+)`\]\(\.\./iirxform/(?P<folder>\w+)[\w/]*\.py\)")


def rewrite_link(link):
    name = link["name"]
    # The file's own folder comes first, because iirxform and iirxform.matlab both have tf2sos.
    packages = [link["folder"]] if link["folder"] in SUBPACKAGES else []
    for package in [*packages, "", *SUBPACKAGES]:
        module = importlib.import_module(f"iirxform.{package}" if package else "iirxform")
        if name in module.__all__:
            return f"[`{name}`](#{module.__name__}.{name})"
    return link[0]


def link_to_function_pages(app, docname, source):
    source[0] = SOURCE_LINK.sub(rewrite_link, source[0])


def register_terms(app, doctree):
    if app.env.docname != "glossary":
        return
    page = doctree.next_node(nodes.section)
    for section in page.findall(nodes.section, include_self=False):
        heading = section.next_node(nodes.title).astext()
        for spelling in {heading, heading.lower()}:
            app.env.get_domain("std").note_object("term", spelling, section["ids"][0])


def setup(app):
    app.connect("source-read", link_to_function_pages)
    app.connect("doctree-read", register_terms)
