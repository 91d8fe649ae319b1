# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

editor_sources += files(
  'bar.c',
  'bar_drawing.c',
  'bar_layout.c',
  'preset_list.c',
  'save_sheet.c',
  'session.c',
)
