"""Every link in the README and the manual works in the repository, and in the built HTML."""

import importlib
import re
import shutil
import subprocess
import sys
from html.parser import HTMLParser
from urllib.parse import unquote, urlsplit

import pytest

from .manual import PAGES, ROOT, read

each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)


def prose(page):
    return re.sub(r"^```.*?^```", "", read(page), flags=re.M | re.S)


def local_links(page):
    """Return the text, the file and the anchor of each link that stays in the repository."""
    links = []
    for text, target in re.findall(r"\[([^\]]*)\]\(([^)\s]*)\)", prose(page)):
        url = urlsplit(target)
        if not url.scheme:
            file = (page.parent / url.path).resolve() if url.path else page
            links.append((text, file, url.fragment))
    return links


def anchors(page):
    """Return the anchors that GitHub gives to a page's headings."""
    headings = re.findall(r"^#+ (.*)", prose(page), re.M)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@each_page
def test_links_work_in_the_markdown(page):
    for text, file, anchor in local_links(page):
        assert file.exists(), text
        if anchor:
            assert anchor in anchors(file), text


@each_page
def test_a_linked_name_is_defined_in_the_linked_file(page):
    for text, file, _ in local_links(page):
        if file.suffix == ".py" and re.fullmatch(r"`\w+`", text):
            definition = rf"^(def|class) {text.strip('`')}\b"
            assert re.search(definition, file.read_text(encoding="utf-8"), re.M), text


def test_the_readme_links_to_every_page():
    linked = {file for _, file, _ in local_links(ROOT / "README.md")}
    assert {page.name for page in PAGES if page not in linked} == {"README.md", "index.md"}


def test_every_picture_is_used():
    linked = {file for page in PAGES for _, file, _ in local_links(page)}
    assert set(ROOT.glob("docs/images/*")) <= linked


@pytest.mark.parametrize(
    "module", ["iirxform", "iirxform.matlab", "iirxform.octave", "iirxform.portcheck"]
)
def test_the_reference_links_to_every_public_name(module):
    linked = {text for text, _, _ in local_links(ROOT / "docs/reference.md")}
    assert {f"`{name}`" for name in importlib.import_module(module).__all__} <= linked


class HtmlPage(HTMLParser):
    """The anchors that a built page defines, and the addresses that it refers to."""

    def __init__(self, path):
        super().__init__()
        self.anchors, self.addresses = {""}, set()
        self.feed(path.read_text(encoding="utf-8"))

    def handle_starttag(self, tag, attributes):
        for name, value in attributes:
            if name == "id":
                self.anchors.add(value)
            elif name in ("href", "src"):
                self.addresses.add(value)


@pytest.fixture(scope="module")
def html(tmp_path_factory):
    """Build a copy of the manual, because a build writes into its source folder."""
    pytest.importorskip("sphinx")
    folder = tmp_path_factory.mktemp("manual")
    for name in ("docs", "iirxform", "compat_tests"):
        shutil.copytree(ROOT / name, folder / name, ignore=shutil.ignore_patterns("__pycache__"))
    done = subprocess.run(
        [sys.executable, "-m", "sphinx", "-W", "--keep-going", "-q", "docs", "html"],
        cwd=folder,
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stderr
    return folder / "html"


def test_links_work_in_the_html(html):
    pages = {path.resolve(): HtmlPage(path) for path in html.rglob("*.html")}
    for path, page in pages.items():
        for url in map(urlsplit, page.addresses):
            if url.scheme:
                continue
            target = (path.parent / unquote(url.path)).resolve() if url.path else path
            assert target in pages or target.exists(), (path.name, url.path)
            if target in pages:
                assert url.fragment in pages[target].anchors, (path.name, url.geturl())

    reference = pages[(html / "reference.html").resolve()]
    assert "api/iirxform.tf2sos.html#iirxform.tf2sos" in reference.addresses
    assert "api/iirxform.matlab.tf2sos.html#iirxform.matlab.tf2sos" in reference.addresses
    assert not any(address.startswith("_downloads") for address in reference.addresses)
