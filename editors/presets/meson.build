# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

editor_sources += custom_target(
  'factory_presets',
  input: '../../ttl/tools/write_presets.py',
  output: 'factory.c',
  depends: metadata, # It changes whenever a preset does.
  command: [python, '@INPUT@', '@OUTPUT@', plugin_names],
)

editor_sources += files(
  'bundle_reader.c',
  'bundle_writer.c',
  'carried_file.c',
  'library.c',
  'preset.c',
  'storage.c',
  'undo.c',
)
