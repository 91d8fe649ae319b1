# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

# shellcheck shell=sh
# A short seeded run of each fuzzer.

scripts/packages tests clang
check "the parsers survive a seeded run" scripts/fuzz
