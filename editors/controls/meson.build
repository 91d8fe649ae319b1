# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

editor_sources += files(
  'description.c',
  'reading.c',
  'taper.c',
  'typed_value.c',
)
