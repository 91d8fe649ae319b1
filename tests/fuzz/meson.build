# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

if not is_variable('syntax_dep')
  subdir_done()
endif

fuzzed = {
  'chain': syntax_dep,
  'melody': syntax_dep,
  'metadata': read_dep,
  'midi': syntax_dep,
  'reader': read_dep,
  'sbg': sbg_dep,
}

# Every build compiles the targets, so that they keep up. Only scripts/fuzz links them.
foreach name, dep : fuzzed
  target = static_library('target_' + name, 'fuzz_@0@.c'.format(name), dependencies: dep)
  if '-fsanitize=fuzzer-no-link' in get_option('c_args')
    executable('fuzz_' + name, link_whole: target, link_args: '-fsanitize=fuzzer', dependencies: dep)
  endif
endforeach
