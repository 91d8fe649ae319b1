# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

python = [find_program('python3'), '-B']
turtle_reader = files('tools/rdf.py', 'tools/sources.py')

# Each has NAME.ttl here, and a file in plugins/ that defines NAME_class.
main_plugin_names = [
  'analyzer',
  'binaural',
  'burst',
  'chaos',
  'limiter',
  'limiter_mono',
  'limiter_surround',
  'mastering',
  'multitone',
  'noise',
  'saw',
  'sequence',
  'sine',
  'square',
  'sweep',
  'synth',
  'triangle',
]

plugins_by_binary = {'oscillade': main_plugin_names}
if has_convolver
  plugins_by_binary += {'convolver': ['convolver']}
endif

plugin_names = []
plugin_places = []
metadata_names = ['manifest.ttl']
foreach binary, names : plugins_by_binary
  foreach name : names
    plugin_names += name
    plugin_places += '@0@=@1@.@2@'.format(name, binary, module_suffix)
    metadata_names += [name + '.ttl', name + '-presets.ttl']
  endforeach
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
    meson.project_version(),
    has_editors ? 'editors' : 'no-editors',
    plugin_places,
  ],
  install: true,
  install_dir: bundle_dir,
)

port_tables_header = custom_target(
  'port_tables_header',
  input: 'tools/write_ports.py',
  output: 'port_tables.h',
  depends: metadata, # It changes whenever a Turtle source does.
  command: [python, '@INPUT@', '@OUTPUT@', plugin_names],
)

ports_dep = declare_dependency(sources: port_tables_header, include_directories: '.')

descriptions_source = custom_target(
  'descriptions',
  input: 'tools/write_descriptions.py',
  output: 'descriptions.c',
  depends: metadata,
  command: [python, '@INPUT@', '@OUTPUT@', plugin_names],
)

manual_writer = files('tools/write_manual.py')
manual = meson.project_source_root() / 'docs'
run_target('manual', command: [python, manual_writer, 'update', manual, plugin_names])
test('port_tables', python[0], args: ['-B', manual_writer, 'check', manual, plugin_names], suite: 'docs')
