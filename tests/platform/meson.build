# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

# The portable way is linked ahead of the library, so there it takes the place of Linux's.
ways = {'': [], '_portable': portable_command_source}
if host_machine.system() != 'linux'
  ways = {'': []}
endif

foreach suffix, sources : ways
  test(
    'command_calls' + suffix,
    executable(
      'test_command_calls' + suffix,
      'test_command_calls.c',
      sources,
      dependencies: [check_dep, platform_dep],
    ),
    suite: 'platform',
    env: test_variables,
    kwargs: test_defaults,
  )
endforeach
