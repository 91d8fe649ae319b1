# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

editor_sources += files(
  'activate.c',
  'browser_drawing.c',
  'browser_layout.c',
  'browser_sheet.c',
  'file_choice.c',
  'file_field.c',
  'focus.c',
  'form.c',
  'gestures.c',
  'hover.c',
  'icons.c',
  'keyboard.c',
  'knob.c',
  'layout.c',
  'piano.c',
  'pointer.c',
  'sheet.c',
  'switches.c',
  'widget_drawing.c',
  'widget_parts.c',
)
