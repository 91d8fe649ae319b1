# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

"""Lists the single cases of a meson test run, one a line: cases.py STAGE TESTLOG_JSON

Each line starts with `passed`, `failed` or `skipped`. A program that crashes, times out or skips
itself as a whole fails every case that it did not reach, and at least one. The reasons for
failures, which meson leaves out of its own report, go to standard error.
"""

import json
import re
import sys
from collections.abc import Iterator

CASE = re.compile(r"^(ok|not ok) \d+(?: -)? *(.*)$", re.MULTILINE)
FAILURE = re.compile(r"^not ok \d.*(?:\n(?!(?:not )?ok |1\.\.).+)*", re.MULTILINE)
PLAN = re.compile(r"^1\.\.(\d+)", re.MULTILINE)


def outcome(verdict: str, name: str) -> str:
    if "# SKIP" in name.upper():
        return "skipped"
    return "passed" if verdict == "ok" else "failed"


def cases(program: str, result: str, output: str) -> Iterator[tuple[str, str]]:
    reported = [(outcome(*case), case[1]) for case in CASE.findall(output)]
    unreached = sum(int(count) for count in PLAN.findall(output)) - len(reported)
    yield from ((state, f"{program}: {name}") for state, name in reported)
    yield from [("failed", f"{program}: a case was not reached ({result})")] * unreached
    if result != "OK" and unreached <= 0 and all(state != "failed" for state, _ in reported):
        yield "failed", f"{program} ({result})"
    elif result == "OK" and not reported:
        yield "passed", program


def main(stage: str, log: str) -> None:
    with open(log, encoding="utf-8") as lines:
        for run in map(json.loads, lines):
            program = run["name"].removeprefix("oscillade:")
            output = run.get("stdout", "")
            for state, name in cases(program, run["result"], output):
                print(f"{state} {stage}: {name}")
            for failure in FAILURE.findall(output):
                print(f"{program}: {failure}", file=sys.stderr)


if __name__ == "__main__":
    main(*sys.argv[1:])
