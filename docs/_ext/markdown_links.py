"""Let the pages stay plain Markdown, so that they also read well in the repository.

Each heading of glossary.md becomes a term, which a docstring can link to with ``:term:``.

A link from a public name to its source file, such as [`iirlp2bp`](../iirxform/iir.py), becomes
a link to the function's page.
"""

import re

from api_chapters import SUBPACKAGES
from docutils import nodes

SOURCE_LINK = re.compile(r"\[`(?P<name>\w+)`\]\(\.\./iirxform/(?P<folder>\w+)[\w/]*\.py\)")


def link_to_function_pages(app, docname, source):
    def replace(link):
        name, folder = link["name"], link["folder"]
        package = f"iirxform.{folder}" if folder in SUBPACKAGES else "iirxform"
        return f"[`{name}`](#{package}.{name})"

    source[0] = SOURCE_LINK.sub(replace, source[0])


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
