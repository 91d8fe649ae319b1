# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

editor_sources += files(
  'dynamics.c',
  'dynamics_feed.c',
  'envelope.c',
  'figure.c',
  'goertzel.c',
  'history.c',
  'live_spectrum.c',
  'meters.c',
  'modulation.c',
  'noise_spectrum.c',
  'plot.c',
  'scene.c',
  'synth_filter.c',
  'synth_sources.c',
  'wave.c',
)
