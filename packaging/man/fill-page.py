#!/usr/bin/env python3
"""Prints batten-cli's man page, with the lists of its own help. Usage: fill-page.py BATTEN_CLI FRAME"""

import os
import re
import subprocess
import sys
from pathlib import Path

Row = tuple[str, str]


def help_of(program: str, *command: str) -> str:
    english = os.environ | {"LC_ALL": "C.UTF-8", "LANGUAGE": ""}
    return subprocess.check_output([program, *command, "--help"], env=english, encoding="utf-8")


def usage_of(text: str) -> str:
    return text.split("\n")[1].replace("[OPTION…] ", "").split(maxsplit=1)[1]


def rows_under(heading: str, text: str) -> list[Row]:
    """The terms under a heading, each with its explanation. A line without a term adds to the row above."""
    block = re.split(f"\n{heading}", text)[1].split("\n\n")[0]
    rows = re.findall(r"^  (\S+(?: [-.]\S+)*) +(.*(?:\n   .*)*)", block, re.M)
    if not rows:
        sys.exit(f"the help has nothing under “{heading}”")
    return rows


def roff(text: str) -> str:
    plain = re.sub(r"(?<![a-z0-9])-|-(?=-)", r"\\-", text.replace("\\", r"\e"))
    return "\\&" + re.sub(r"[^\x00-\x7f]", lambda match: f"\\[u{ord(match[0]):04X}]", plain)


def bold(text: str) -> str:
    return "\\fB" + roff(text).replace("\\-", "-").replace("-", "\\-") + "\\fR"


def listed(rows: list[Row]) -> list[str]:
    return [f".TP\n{bold(term)}\n" + "\n.br\n".join(map(roff, re.split(r"\n +", text))) for term, text in rows]


def main(program: str, frame: Path) -> None:
    overview = help_of(program)
    summaries = dict(rows_under("Commands:", overview))
    helps = {name: help_of(program, name) for name in summaries}
    options = {name: rows_under("(?:Application )?Options:", text) for name, text in helps.items()}
    on_curves = [options[name] for name, text in helps.items() if "FILE" in usage_of(text)]
    shared = [row for row in options["solve"] if all(row in rows for rows in on_curves)]
    commands = []
    for name, summary in summaries.items():
        own = [row for row in options[name] if row not in shared or options[name] not in on_curves]
        commands += [f".SS {roff(usage_of(helps[name]))}", roff(summary), *listed(own)]
    parts = {
        "commands": commands,
        "options": listed(shared),
        "methods": listed(rows_under("Methods", overview)),
        "formats": listed(rows_under("Formats:", overview)),
    }
    print(frame.read_text().format_map({name: "\n".join(lines) for name, lines in parts.items()}), end="")


if __name__ == "__main__":
    main(sys.argv[1], Path(sys.argv[2]))
