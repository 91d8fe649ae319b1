# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

clap_modules = []
has_clap = false

clap_option = get_option('clap').require(
  not is_macos,
  error_message: 'on macOS a CLAP plugin is a bundle, which the build does not make',
)
if clap_option.disabled()
  subdir_done()
endif

# Debian has no package of CLAP's headers, but dpf-source holds those that the wrapper needs.
clap_dep = dependency('clap', include_type: 'system', required: false)
clap_headers = get_option('clap_headers')
if not clap_dep.found() and import('fs').exists(clap_headers / 'clap/entry.h')
  clap_dep = declare_dependency(compile_args: ['-isystem', clap_headers])
endif
has_clap = clap_dep.found()
if not has_clap
  missing = 'CLAP is left out, as its headers are missing: install the package clap or dpf-source.'
  assert(not clap_option.enabled(), missing)
  message(missing)
  subdir_done()
endif

clapdir = get_option('clapdir')
if clapdir == ''
  clapdir = get_option('libdir') / 'clap'
endif

clap_args = ['-DRELEASE="@0@"'.format(meson.project_version())]
clap_needs = [clap_dep, controls_dep, core_dep]
if has_editors
  clap_args += ['-DEDITOR_MODULE="oscillade-editors.so"', '-D_GNU_SOURCE'] # For dladdr()
  clap_needs += cc.find_library('dl', required: false)
endif
clap_module = {
  'gnu_symbol_visibility': 'hidden',
  'name_prefix': '',
  'install': true,
  'install_dir': clapdir,
}

clap_wrapper = static_library(
  'clap_wrapper',
  'buses.c',
  'changes.c',
  'editor_module.c',
  'instance.c',
  'life_cycle.c',
  'notes.c',
  'parameters.c',
  'playhead.c',
  'processing.c',
  'saved_state.c',
  c_args: clap_args,
  dependencies: clap_needs,
  kwargs: hidden,
)

foreach binary, contents : binaries
  clap_modules += shared_module(
    binary == 'oscillade' ? binary : 'oscillade-' + binary,
    'factory.c',
    c_args: [clap_args, '-DFOR_EACH_PLUGIN=X(@0@)'.format(') X('.join(plugins_by_binary[binary]))],
    link_with: clap_wrapper,
    dependencies: [clap_needs, contents],
    name_suffix: 'clap',
    kwargs: clap_module,
  )
endforeach

if has_editors
  clap_modules += shared_module(
    'oscillade-editors',
    clap_gui_source,
    c_args: clap_args,
    link_args: '-Wl,--version-script=@0@/exports.map'.format(meson.current_source_dir()),
    link_depends: 'exports.map',
    dependencies: [clap_dep, editor_window_dep],
    kwargs: clap_module,
  )
endif
