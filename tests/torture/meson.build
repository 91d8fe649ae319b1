# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

if not lilv_dep.found()
  subdir_done()
endif

allocator = static_library('allocator', 'allocator.c', c_args: ['-fno-sanitize=all', '-fno-builtin'])

clap_bridge = []
if has_clap
  clap_bridge = declare_dependency(
    sources: ['clap_bridge.c', 'clap_bridge_run.c', 'clap_host.c', 'trials/clap.c'],
    compile_args: '-DHAS_CLAP',
    dependencies: [clap_dep, lv2_wrapper_dep],
  )
endif

torture = executable(
  'torture',
  'events.c',
  'file_steps.c',
  'fuzz.c',
  'guard_page.c',
  'harness.c',
  'host_features.c',
  'locks.c',
  'main.c',
  'sample_files.c',
  'sandbox.c',
  'saved_state.c',
  'scenario.c',
  'trial.c',
  'under_test.c',
  'trials/automation.c',
  'trials/bad_input.c',
  'trials/buffers.c',
  'trials/clicks.c',
  'trials/files.c',
  'trials/life_cycle.c',
  'trials/real_time.c',
  'trials/state.c',
  'trials/threads.c',
  c_args: ['-D_GNU_SOURCE', get_option('b_sanitize') == 'none' ? [] : '-DSANITIZED'],
  include_directories: '../../common',
  link_whole: allocator,
  dependencies: [clap_bridge, lv2_host_dep, system_dep, cc.find_library('dl', required: false)],
)

foreach name : plugin_names
  foreach suffix, variables : cpu_paths
    test(
      name + suffix,
      torture,
      args: name,
      suite: suffix == '' ? 'torture' : ['torture', 'baseline'],
      env: variables,
      depends: bundle,
      kwargs: test_defaults,
    )
  endforeach
endforeach

# The wrapper treats all plugins alike, so one of each shape does for every change.
foreach name : has_clap ? plugin_names : []
  is_quick = name in ['convolver', 'limiter_surround', 'sequence', 'sine', 'synth']
  test(
    'clap_' + name,
    torture,
    args: ['--clap', name],
    suite: is_quick ? 'torture' : 'long',
    env: clap_variables,
    depends: [bundle, clap_modules],
    kwargs: test_defaults,
  )
endforeach

# Each activation builds a room, and each locate settles a limiter.
foreach variant : ['convolver=heavy', 'convolver=none', 'sequence=heavy']
  if variant.split('=')[0] in plugin_names
    test(
      variant.underscorify(),
      torture,
      args: variant,
      suite: 'long',
      env: test_variables,
      depends: bundle,
      kwargs: test_defaults,
    )
  endif
endforeach
