# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

python = [find_program('python3'), '-B']
turtle_reader = files('tools/rdf.py', 'tools/sources.py')

metadata_names = ['manifest.ttl']
foreach name : plugin_names
  metadata_names += [name + '.ttl', name + '-presets.ttl']
endforeach

metadata = custom_target(
  'metadata',
  input: 'tools/write_metadata.py',
  output: metadata_names,
  depfile: 'metadata.d',
  depend_files: turtle_reader,
  command: [
    python,
    '@INPUT@',
    '@OUTDIR@',
    '@DEPFILE@',
    'oscillade.so',
    meson.project_version(),
    plugin_names,
  ],
  install: true,
  install_dir: bundle_dir,
)

port_headers = custom_target(
  'port_headers',
  input: 'tools/write_ports.py',
  output: ['controls.h', 'port_tables.h'],
  depends: metadata, # It changes whenever a Turtle source does.
  command: [python, '@INPUT@', '@OUTPUT@', plugin_names],
)

ports_dep = declare_dependency(sources: port_headers, include_directories: '.')

manual_writer = files('tools/write_manual.py')
manual = meson.project_source_root() / 'docs'
run_target('manual', command: [python, manual_writer, 'update', manual, plugin_names])
test('port_tables', python[0], args: ['-B', manual_writer, 'check', manual, plugin_names], suite: 'docs')
