# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

# shellcheck shell=sh
# Each way to install, from a copy of the sources that is gone by the time of use.

scripts/packages install
# The cases build the same files several times over, in a home folder of their own.
export CCACHE_DIR="${CCACHE_DIR:-$HOME/.cache/ccache}"
. tests/install/cases.sh
