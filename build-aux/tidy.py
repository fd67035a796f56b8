#!/usr/bin/env python3
"""Runs clang-tidy on C files, from the project's root. Usage: tidy.py BUILD_DIR FILE...

Nine tenths of its time on one file go to the headers of GLib and GTK. So files that share their flags and no private
name are checked together, as one unit that includes them all. When a unit is faulted its files are checked one by
one, and that verdict counts.
"""

import json
import os
import re
import shlex
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path

MOST_FILES = 24  # in a unit

DEFINITIONS = [
    r"^(?!extern|G_|typedef \w+ \(|struct \w+[; ]+\{?$)[A-Za-z][^(\[=;\n]*?(\w+)(?:[(\[;]| =)",
    r"^typedef [^(\n]*\(\*(\w+)\)",
    r"^(struct \w+) \{",
    r"^\} \**(\w+)",
    r"^#define (\w+)",
    r"^    ([A-Z][A-Z0-9_]*)(?:,| =|$)",  # an enumerator
]


@cache
def private_names(file: Path) -> dict[str, Path]:
    """The names that a file and the project's headers in it define, each with the file that does."""
    text = file.read_text()
    names = {name: file for pattern in DEFINITIONS for name in re.findall(pattern, text, re.M)}
    for include in re.findall(r'^#include "(.*)"', text, re.M):
        for header in (folder / include for folder in (file.parent, Path("src"), Path("tests"))):
            if header.exists():
                names |= private_names(header)
    return {name: home for name, home in names.items() if name != "main" and not name.startswith("bt_")}


@dataclass
class Unit:
    flags: list[str]
    files: list[Path] = field(default_factory=list)
    names: dict[str, Path] = field(default_factory=dict)

    def has_room_for(self, file: Path) -> bool:
        clashes = any(self.names.get(name, home) != home for name, home in private_names(file).items())
        return len(self.files) < MOST_FILES and not clashes


def read_flags(build: Path) -> dict[Path, list[str]]:
    """Each file's flags for the preprocessor, without the folders that only its own target has."""
    flags = {}
    for entry in json.loads((build / "compile_commands.json").read_text()):
        words = [w for w in shlex.split(entry["command"]) if re.match(r"-(D|I|isystem|std)", w) and w[-2:] != ".p"]
        flags[Path(os.path.relpath(build / entry["file"]))] = words
    return flags


def gather(files: list[Path], flags: dict[Path, list[str]]) -> list[Unit]:
    units: list[Unit] = []
    for file in files:
        # A file that this build leaves out, such as the fuzzer's, is read like the tests' support.
        own = flags.get(file) or flags[Path("tests/support/files.c")]
        unit = next((unit for unit in units if set(unit.flags) == set(own) and unit.has_room_for(file)), None)
        if not unit:
            units.append(unit := Unit(own))
        unit.files.append(file)
        unit.names |= private_names(file)
    return units


def find_faults(build: Path, file: Path, flags: list[str]) -> str:
    # To clang-tidy, the files of a unit are headers, and it would drop their faults unless they are named here.
    ours = rf"^(\.\.|{re.escape(str(Path.cwd()))})/(src|tests)/"
    settings = ["--quiet", f"--config-file={Path('.clang-tidy').resolve()}", f"--header-filter={ours}"]
    command = ["clang-tidy", *settings, str(file.resolve()), "--"]
    run = subprocess.run(command + flags, cwd=build, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
    return f"{run.stdout}{file}: clang-tidy failed\n" if run.returncode else ""


def check(build: Path, unit: Unit) -> str:
    if len(unit.files) > 1:
        # The analyser looks into included C files only under this name.
        with tempfile.NamedTemporaryFile("w", prefix="UnifiedSource", suffix=".c") as source:
            for i, file in enumerate(unit.files):
                print(f'#define main main_{i}\n#include "{file.resolve()}" // NOLINT\n#undef main', file=source)
            source.flush()
            if not find_faults(build, Path(source.name), unit.flags):
                return ""
    return "".join(find_faults(build, file, unit.flags) for file in unit.files)


def main(build: Path, files: list[Path]) -> int:
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        faults = "".join(pool.map(lambda unit: check(build, unit), gather(files, read_flags(build))))
    print(faults, end="")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1]), [Path(os.path.relpath(name)) for name in sys.argv[2:] if name.endswith(".c")]))
