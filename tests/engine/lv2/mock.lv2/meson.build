# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

configure_file(input: 'manifest.ttl', output: 'manifest.ttl', copy: true)
hosting_mocks = shared_module(
  'mock',
  'loader.c',
  'mock.c',
  name_prefix: '',
  dependencies: lv2_dep,
)
