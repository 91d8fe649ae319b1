# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

editor_sources += files(
  'description.c',
  'note_value.c',
  'reading.c',
  'taper.c',
  'typed_value.c',
)
