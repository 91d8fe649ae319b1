# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

editor_sources += files(
  'analyzer.c',
  'binaural.c',
  'burst.c',
  'chaos.c',
  'convolver.c',
  'generator.c',
  'limiter.c',
  'mastering.c',
  'multitone.c',
  'noise.c',
  'notice.c',
  'oscillators.c',
  'panels.c',
  'sequence.c',
  'sweep.c',
  'synth.c',
)
