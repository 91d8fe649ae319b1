# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

# Each has ttl/NAME.ttl, and a PluginType called NAME_plugin.
plugin_names = [
  'noise',
  'saw',
  'sine',
  'square',
  'triangle',
]

plugin_sources = files(
  'bundle.c',
  'displays/noise.c',
  'displays/waveform.c',
  'noise.c',
  'oscillators.c',
)
