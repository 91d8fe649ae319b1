# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

file_loader_dep = declare_dependency(dependencies: lv2_dep)
