# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

configure_file(input: 'manifest.ttl', output: 'manifest.ttl', copy: true)
witness_bundle = shared_module(
  'witness',
  'loader.c',
  'witness.c',
  name_prefix: '',
  dependencies: lv2_dep,
)
