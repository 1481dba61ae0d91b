"""The links of the README and of docs/, read as GitHub reads them."""

import re
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
README = ROOT / "README.md"
PAGES = sorted((ROOT / "docs").rglob("*.md"))


def prose(page):
    return re.sub(r"^ *```.*?^ *```", "", page.read_text(encoding="utf-8"), flags=re.M | re.S)


def anchors(page):
    headings = re.findall(r"^#+ (.*)", prose(page), re.M)
    names = [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]
    return {f"{n}-{names[:i].count(n)}" if n in names[:i] else n for i, n in enumerate(names)}


def links(page):
    """Each as the file that it leads to, and its anchor or ""."""
    for target in re.findall(r"\]\(([^)\s]+)\)", re.sub(r"`[^`]*`", "", prose(page))):
        path, _, anchor = target.partition("#")
        if "://" not in path:
            yield (page.parent / path).resolve() if path else page, anchor


def test_every_link_anchor_and_picture_resolves():
    found = [(page.name, *link) for page in [README, *PAGES] for link in links(page)]
    assert len(found) > len(PAGES)
    assert [link for link in found if not link[1].exists()] == []
    assert [link for link in found if link[2] and link[2] not in anchors(link[1])] == []


def test_every_page_has_one_row_in_the_readme():
    manual = prose(README).partition("\n## Manual\n")[2]
    rows = re.findall(r"^\| \[[^]]+\]\((docs/[^)#]+)\) \|", manual, re.M)
    assert sorted(ROOT / row for row in rows) == PAGES


def test_every_picture_is_shown():
    shown = {path for page in [README, *PAGES] for path, _ in links(page)}
    assert set((ROOT / "docs").rglob("*.png")) - shown == set()


def test_the_files_that_pages_name_exist():
    pattern = r"`((?:src|ui|po|data|tests|build-aux)/[\w./*-]+)`"
    named = {name for page in [README, *PAGES] for name in re.findall(pattern, prose(page))}
    assert len(named) > 10
    placeholder = r"(?<=/)[A-Z]+$(?<!POTFILES)(?<!LINGUAS)"
    assert [name for name in named if not any(ROOT.glob(re.sub(placeholder, "*", name)))] == []
