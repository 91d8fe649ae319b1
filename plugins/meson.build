# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

plugin_sources = files(
  'analyzer.c',
  'binaural.c',
  'burst.c',
  'chaos.c',
  'displays/analyzer.c',
  'displays/binaural.c',
  'displays/burst.c',
  'displays/limiter.c',
  'displays/mastering.c',
  'displays/multitone.c',
  'displays/noise.c',
  'displays/sequence.c',
  'displays/sweep.c',
  'displays/waveform.c',
  'limiter.c',
  'mastering.c',
  'multitone.c',
  'noise.c',
  'oscillators.c',
  'sequence.c',
  'sweep.c',
  'synth.c',
)
plugin_needs = [core_dep, ports_dep, sbg_dep]

binaries = {
  'oscillade': declare_dependency(
    link_with: static_library('plugins', plugin_sources, dependencies: plugin_needs, kwargs: hidden),
    dependencies: plugin_needs,
  ),
}
if 'convolver' in plugins_by_binary
  subdir('convolver')
  binaries += {'convolver': convolver_plugin_dep}
endif

modules = []
foreach binary, contents : binaries
  modules += shared_module(
    binary,
    lv2_entry_source,
    c_args: '-DFOR_EACH_PLUGIN=X(@0@)'.format(') X('.join(plugins_by_binary[binary])),
    dependencies: [contents, lv2_wrapper_dep, ports_dep],
    gnu_symbol_visibility: 'hidden',
    name_prefix: '',
    name_suffix: module_suffix,
    install: true,
    install_dir: bundle_dir,
  )
endforeach
