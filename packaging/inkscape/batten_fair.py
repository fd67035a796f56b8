#!/usr/bin/env python3
"""The Inkscape extension "Fair with Batten".

Inkscape passes the settings, the selection's ids and a copy of the drawing. It takes the new drawing from standard
output, keeps the old one if that stays empty, and shows standard error in a dialog.
"""

import argparse
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from xml.etree import ElementTree


def read_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(allow_abbrev=False)
    parser.add_argument("--tolerance", default="0.1")
    parser.add_argument("--unit", default="px")
    parser.add_argument("--keep_nodes", default="false")
    parser.add_argument("--report", default="false")
    parser.add_argument("--id", action="append", default=[])
    parser.add_argument("drawing", type=Path)
    return parser.parse_known_args()[0]  # Inkscape also names the selected nodes


def find_program() -> str:
    """On the path, or else in the prefix that holds this file as share/inkscape/extensions/batten_fair.py."""
    beside = Path(__file__).resolve().parent / "../../../bin/batten-cli"
    program = shutil.which("batten-cli") or shutil.which(str(beside))
    if not program:
        sys.exit("Fair with Batten needs the program batten-cli, which is not on the path.")
    return program


def ids_in(svg: Path) -> set[str]:
    return {element.attrib["id"] for element in ElementTree.parse(svg).iter() if "id" in element.attrib}


def main() -> None:
    arguments = read_arguments()
    if not arguments.id:
        sys.exit("Select the paths to fair first.")
    with tempfile.TemporaryDirectory() as folder:
        before, after = Path(folder, "drawing.svg"), Path(folder, "faired.svg")
        shutil.copyfile(arguments.drawing, before)  # Inkscape's copy may have another extension
        command = [find_program(), "fair", before.name, f"--tolerance={arguments.tolerance} {arguments.unit}"]
        command += ["-o", after.name, *(f"--id={name}" for name in arguments.id)]
        command += ["--keep-nodes"] if arguments.keep_nodes == "true" else []
        run = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)
        if run.returncode != 0 or not after.exists():
            sys.exit(run.stderr or run.stdout or "batten-cli stopped without a result.")
        if not ids_in(before) <= ids_in(after):
            sys.exit("The drawing is unchanged, since some of it would have been lost.\n" + run.stderr)
        sys.stdout.buffer.write(after.read_bytes())
        if arguments.report == "true":
            sys.stderr.write(run.stdout or "The selection has no path.")


if __name__ == "__main__":
    main()
