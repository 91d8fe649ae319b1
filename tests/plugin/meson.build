# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

rig_dep = declare_dependency(
  link_with: static_library('rig', 'rig.c', dependencies: [check_dep, lv2_host_dep]),
  include_directories: '.',
  dependencies: [check_dep, lv2_host_dep],
)

plugin_tests = {
  'plugin': [
    'analyzer',
    'automation',
    'beats',
    'binaural',
    'burst',
    'chaos_ensemble',
    'chaos_voice',
    'contract',
    'keys',
    'limiter_ceiling',
    'limiter_dynamics',
    'limiter_soft',
    'limiter_surround',
    'limiter_transparency',
    'limiter_true_peak',
    'mixing',
    'modulation',
    'modulation_spectra',
    'multitone',
    'noise',
    'noise_band',
    'oscillator_controls',
    'oscillator_spectra',
    'presets',
    'sweep',
    'sweep_sync',
    'sync',
    'synth_controllers',
    'synth_filter',
    'synth_midi',
    'synth_motion',
    'synth_polyphony',
    'synth_presets',
    'synth_sound',
    'synth_sources',
    'synth_voicing',
  ],
  'long': ['long_chaos', 'long_limiter', 'long_noise', 'long_tones'],
}

foreach suite, names : plugin_tests
  foreach name : names
    program = executable(
      'test_' + name,
      'test_@0@.c'.format(name),
      dependencies: [rig_dep, ebur128_dep, dsp_dep.partial_dependency(includes: true)],
    )
    foreach suffix, variables : cpu_paths
      test(
        name + suffix,
        program,
        suite: suite,
        depends: bundle,
        env: variables,
        kwargs: test_defaults,
      )
    endforeach
  endforeach
endforeach
