# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

sbg_dep = declare_dependency(
  link_with: static_library(
    'sbg',
    'clock.c',
    'names.c',
    'noise_bed.c',
    'options.c',
    'parser.c',
    'player.c',
    'programs.c',
    'report.c',
    'schedule.c',
    'sequence.c',
    'sound.c',
    'tone_set.c',
    'track.c',
    'voice.c',
    'wave.c',
    dependencies: [dsp_dep, text_dep],
  ),
  dependencies: [dsp_dep, text_dep],
)
