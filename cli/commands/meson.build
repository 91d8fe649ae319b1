# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

command_sources = files(
  'commands.c',
  'help.c',
  'info.c',
  'list.c',
  'play.c',
  'render.c',
)
command_needs = [impulse_dep, live_dep, render_dep]
