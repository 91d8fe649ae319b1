# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

"""Lays out a folder for LV2_PATH in the build tree: stage_bundle.py FOLDER FILE..."""

import shutil
import sys
from pathlib import Path


def main(folder: str, *files: str) -> None:
    shutil.rmtree(folder, ignore_errors=True)
    bundle = Path(folder, "oscillade.lv2")
    bundle.mkdir(parents=True)
    for file in files:
        shutil.copy(file, bundle)


if __name__ == "__main__":
    main(*sys.argv[1:])
