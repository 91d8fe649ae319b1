// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "jalv.h"

#include "child.h"
#include "probe.h"

bool graph_has_port(const char* client, const char* port) {
  char name[128];
  snprintf(name, sizeof(name), "%s:%s", client, port);
  return jack_port_by_name(probe_client(), name) != NULL;
}

Jalv jalv_start(const char* plugin, const char* options) {
  char script[256];
  snprintf(script, sizeof(script), "exec jalv -x -n %s %s urn:oscillade:%s <console", plugin,
           options, plugin);
  shell_write("jalv.sh", script);
  shell_expect_success("rm -f console && mkfifo console");
  const pid_t process = child_start("sh", "jalv.sh", plugin);
  const Jalv jalv = {plugin, process, fopen("console", "r+e")};
  AWAIT(graph_has_port(plugin, "out_r") || graph_has_port(plugin, "out") ||
        graph_has_port(plugin, "out_8"));
  return jalv;
}

void jalv_stop(Jalv jalv) {
  fclose(jalv.console);
  assert_int_equal(child_wait(jalv.process), 0);
  assert_false(scratch_has_text(jalv.name, "error") || scratch_has_text(jalv.name, "warning"));
}

/// JACK refuses until both clients have been activated.
void graph_patch(const char* from_port, const char* to_port) {
  shell_expect_success("until jack_connect %s %s; do sleep 0.1; done", from_port, to_port);
}

void graph_patch_stereo(const char* from, const char* to) {
  for (const char* side = "lr"; *side; ++side) {
    char ports[2][64];
    snprintf(ports[0], sizeof(ports[0]), "%s:out_%c", from, *side);
    snprintf(ports[1], sizeof(ports[1]), "%s:in_%c", to, *side);
    graph_patch(ports[0], ports[1]);
  }
}

void graph_open(uint32_t period_frames) {
  server_start_jack(RATE, period_frames);
  probe_open();
}
