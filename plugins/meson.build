# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

# Each has ttl/NAME.ttl, and a PluginType called NAME_plugin.
plugin_names = [
  'limiter',
  'limiter_mono',
  'noise',
  'saw',
  'sine',
  'square',
  'triangle',
]

plugin_sources = files(
  'bundle.c',
  'displays/limiter.c',
  'displays/noise.c',
  'displays/waveform.c',
  'limiter.c',
  'noise.c',
  'oscillators.c',
)
