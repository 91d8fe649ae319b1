# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

# shellcheck shell=sh
# Each way to install, from a copy of the sources that is gone by the time of use.

scripts/packages install
. tests/install/cases.sh
