# SPDX-License-Identifier: ISC

file_loader_dep = declare_dependency(dependencies: lv2_dep)
