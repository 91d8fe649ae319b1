# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

# shellcheck shell=sh
# What scripts/package writes: the .deb, under lintian and in a bare root, and the zip.

if ! has dpkg || ! has apt-get; then
  echo "skipped $STAGE: this system does not use Debian's packages" >>"$RESULTS"
  return
fi

scripts/packages package mingw bareroot
. tests/package/cases.sh
