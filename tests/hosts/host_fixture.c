// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "host_fixture.h"

#include <limits.h>
#include <stdlib.h>

int host_fixture_enter(void** state) {
  const int failure = server_enter(state);
  shell_expect_success(
      "mkdir lv2 && ln -s \"$BUNDLE\" lv2 && "
      "for name in atom core log midi options patch port-groups port-props presets "
      "resize-port state time ui units urid worker; "
      "do ln -s \"$LV2_SPECIFICATIONS/$name.lv2\" lv2; done");
  char path[PATH_MAX];
  assert_non_null(realpath("lv2", path));
  setenv("LV2_PATH", path, true);
  setenv("XDG_CACHE_HOME", scratch_folder(), true);
  setenv("XDG_DATA_HOME", scratch_folder(), true);
  setenv("LC_ALL", "C.UTF-8", true);
  setenv("TERM", "dumb", false); // ecasound will not start without one.
  return failure;
}
