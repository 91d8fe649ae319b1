# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

controls_dep = declare_dependency(
  link_with: static_library(
    'controls',
    descriptions_source,
    'description.c',
    'note_value.c',
    'reading.c',
    'taper.c',
    'typed_value.c',
    dependencies: [dsp_dep, text_dep],
    kwargs: hidden,
  ),
  dependencies: [dsp_dep, text_dep],
)
