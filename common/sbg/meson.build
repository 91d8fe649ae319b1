# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

sbg_dep = declare_dependency(
  link_with: static_library(
    'sbg',
    'clock.c',
    'modulation.c',
    'names.c',
    'noise_bed.c',
    'options.c',
    'parser.c',
    'peak.c',
    'player.c',
    'programs.c',
    'report.c',
    'sbagenx.c',
    'schedule.c',
    'sequence.c',
    'shape.c',
    'sound.c',
    'table.c',
    'timeline.c',
    'tone_set.c',
    'track.c',
    'voice.c',
    'wave.c',
    dependencies: [dsp_dep, text_dep],
    kwargs: hidden,
  ),
  dependencies: [dsp_dep, text_dep],
)
