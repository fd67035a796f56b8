#!/usr/bin/env python3
"""Prints "N passed, N failed" for the test cases in meson's testlog.json."""

import json
import re
import sys
from pathlib import Path


def main(log: Path) -> None:
    passed = failed = 0
    for program in map(json.loads, log.read_text().splitlines()):
        passed += len(re.findall(r"^ok \d+", program["stdout"], re.M))
        if program["result"] != "OK":  # one that died, or ran out of time, counts as at least one failure
            failed += max(1, len(re.findall(r"^not ok", program["stdout"], re.M)))
    print(f"{passed} passed, {failed} failed")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
