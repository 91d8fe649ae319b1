# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

configure_file(input: 'manifest.ttl', output: 'manifest.ttl', copy: true)
floor_bundle = shared_module('floor', 'floor.c', name_prefix: '', dependencies: lv2_dep)
