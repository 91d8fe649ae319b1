# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

command_sources = files(
  'analyze.c',
  'commands.c',
  'complete.c',
  'devices.c',
  'help.c',
  'impulse.c',
  'info.c',
  'list.c',
  'measure.c',
  'normalize.c',
  'play.c',
  'record.c',
  'render.c',
)
command_needs = [analyze_dep, complete_dep, impulse_dep, live_dep, normalize_dep]
