# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

# Each has ttl/NAME.ttl, and a PluginType called NAME_plugin.
plugin_names = [
  'binaural',
  'chaos',
  'limiter',
  'limiter_mono',
  'noise',
  'saw',
  'sine',
  'square',
  'sweep',
  'synth',
  'triangle',
]

plugin_sources = files(
  'binaural.c',
  'bundle.c',
  'chaos.c',
  'displays/binaural.c',
  'displays/limiter.c',
  'displays/noise.c',
  'displays/sweep.c',
  'displays/waveform.c',
  'limiter.c',
  'noise.c',
  'oscillators.c',
  'sweep.c',
  'synth.c',
)
