// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Qtractor's scanner, which makes each CLAP plugin and reads its ports.

#include "clap_rig.h"
#include "host_fixture.h"
#include "rig.h"

#include <stdio.h>
#include <string.h>

TEST(its_scanner_lists_every_plugin_with_its_channels) {
  const Outcome outcome =
      shell_expect_success("for file in \"$CLAP_PATH\"/*.clap; do echo \"CLAP:$file\" | "
                           "/usr/lib/*/qtractor/qtractor_plugin_scan; done | cut -d '|' -f 1-4");
  for (const char* const* name = clap_rig_names(); *name; ++name) {
    const Plugin* const plugin = host_find(rig_host(), *name, &(Error){0});
    unsigned channels[2] = {0};
    for (const Port* port = plugin->ports; port < plugin->ports + plugin->port_count; ++port) {
      channels[port->is_input] += port->kind == PORT_AUDIO;
    }
    char line[256];
    snprintf(line, sizeof(line), "CLAP|%s|%u:%u|%d:0\n", clap_rig_new(*name)->plugin->desc->name,
             channels[true], channels[false], plugin->midi_in != NULL);
    if (!strstr(outcome.out, line)) {
      fail_msg("%sis not among\n%s", line, outcome.out);
    }
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {host_test(its_scanner_lists_every_plugin_with_its_channels)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
