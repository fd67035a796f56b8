#!/usr/bin/env python3
"""The manual's links lead somewhere, and each of its pages and pictures is linked to. Prints TAP."""

import re
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parents[2]


class Link(NamedTuple):
    page: Path
    target: Path
    anchor: str


def prose_of(page: Path) -> str:
    return re.sub(r"^```.*?^```", "", page.read_text(encoding="utf-8"), flags=re.M | re.S)


def anchors_of(page: Path) -> set[str]:
    """As GitHub makes them of the headings."""
    headings = re.findall(r"^#+ (.*)", prose_of(page), re.M)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def links_of(page: Path) -> list[Link]:
    found = re.findall(r"\]\((?!https?:)([^)#\s]*)#?([^)\s]*)\)", re.sub(r"`[^`\n]*`", "", prose_of(page)))
    return [Link(page, (page.parent / path).resolve() if path else page, anchor) for path, anchor in found]


def resolves(link: Link) -> bool:
    return link.target.exists() and (not link.anchor or link.anchor in anchors_of(link.target))


def report(number: int, name: str, faults: list[str]) -> None:
    for fault in faults:
        print("#", fault.replace(f"{ROOT}/", ""))
    print("not ok" if faults else "ok", number, name)


def main() -> None:
    pages = sorted([*ROOT.glob("*.md"), *ROOT.glob("docs/**/*.md")])
    links = [link for page in pages for link in links_of(page)]
    broken = [link for link in links if not resolves(link)]
    reached = {ROOT / "README.md", *(link.target for link in links if link.target != link.page)}
    orphans = [path for path in [*pages, *ROOT.glob("docs/pictures/*")] if path not in reached]
    sources = [path for folder in ("src", "tests") for path in ROOT.glob(f"{folder}/**/*.[ch]")]
    named = [(path, name) for path in sources for name in re.findall(r"docs/[\w/-]+\.md", path.read_text("utf-8"))]
    print("1..3")
    report(1, "/links-resolve", [f"{link.page}: there is no {link.target}#{link.anchor}" for link in broken])
    report(2, "/all-is-linked", [f"no page links to {path}" for path in orphans])
    report(3, "/comments-name-pages", [f"{path}: there is no {name}" for path, name in named if not (ROOT / name).exists()])


if __name__ == "__main__":
    main()
