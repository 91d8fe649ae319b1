// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// An editor's gestures and values, in hosts that refuse some of them.

#include "clap_rig.h"

/// Each is one turn of the host's. It is many more than the plugin waits for a first gesture.
enum { MANY_FLUSHES = 200 };

typedef struct {
  ClapRig* rig;
  bool takes_gestures;
  char heard[16]; ///< A bracket for each end of a gesture, and "v" for a value
  size_t count;
  double last_value;
} PickyHost;

static bool try_push(const clap_output_events_t* list, const clap_event_header_t* event) {
  PickyHost* const host = list->ctx;
  assert_true(host->count + 1 < sizeof(host->heard));
  if (event->type == CLAP_EVENT_PARAM_VALUE) {
    host->heard[host->count++] = 'v';
    host->last_value = ((const clap_event_param_value_t*)event)->value;
    return true;
  }
  if (host->takes_gestures) {
    host->heard[host->count++] = event->type == CLAP_EVENT_PARAM_GESTURE_BEGIN ? '[' : ']';
  }
  return host->takes_gestures;
}

static uint32_t no_events(const clap_input_events_t* list) {
  (void)list;
  return 0;
}

/// Flushes for as long as the plugin asks for it, but no more than `most` times.
static void flush(PickyHost* host, int most) {
  ClapRig* const rig = host->rig;
  for (int i = 0; i < most && rig->flush_requests > 0; ++i) {
    rig->flush_requests = 0;
    rig->params->flush(rig->plugin, &(clap_input_events_t){.size = no_events},
                       &(clap_output_events_t){host, try_push});
    if (rig->wants_callback) {
      rig->wants_callback = false;
      rig->plugin->on_main_thread(rig->plugin);
    }
  }
}

/// As the editor does for a typed value.
static void edit_pitch(const PickyHost* host, float hz) {
  Exchange* const exchange = host->rig->plugin->plugin_data;
  const uint32_t slot = exchange->info->ports[clap_rig_id(host->rig, "freq")].slot;
  exchange_touch(exchange, slot, true);
  exchange_edit(exchange, slot, hz, false);
  exchange_touch(exchange, slot, false);
}

TEST(a_value_waits_for_a_first_gesture_that_is_refused_for_a_while) {
  PickyHost host = {.rig = clap_rig_new("sine")};
  edit_pitch(&host, 100.0f);
  flush(&host, 10);
  assert_string_equal(host.heard, "");
  host.takes_gestures = true;
  flush(&host, 1);
  assert_string_equal(host.heard, "[v]");
  assert_near(host.last_value, 100.0, 0);
}

TEST(in_a_host_that_has_taken_a_gesture_a_value_waits_for_the_next_however_long) {
  PickyHost host = {.rig = clap_rig_new("sine"), .takes_gestures = true};
  edit_pitch(&host, 100.0f);
  flush(&host, 1);
  host.takes_gestures = false;
  edit_pitch(&host, 200.0f);
  flush(&host, MANY_FLUSHES);
  assert_string_equal(host.heard, "[v]");
  host.takes_gestures = true;
  flush(&host, 1);
  assert_string_equal(host.heard, "[v][v]");
  assert_near(host.last_value, 200.0, 0);
}

TEST(a_host_that_never_takes_a_gesture_gets_the_first_value_in_the_end_and_later_ones_at_once) {
  PickyHost host = {.rig = clap_rig_new("sine")};
  edit_pitch(&host, 100.0f);
  flush(&host, MANY_FLUSHES);
  assert_string_equal(host.heard, "v");
  assert_int_equal(host.rig->flush_requests, 0);
  edit_pitch(&host, 200.0f);
  flush(&host, 1);
  assert_string_equal(host.heard, "vv");
  assert_near(host.last_value, 200.0, 0);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      POOLED(a_value_waits_for_a_first_gesture_that_is_refused_for_a_while),
      POOLED(in_a_host_that_has_taken_a_gesture_a_value_waits_for_the_next_however_long),
      POOLED(
          a_host_that_never_takes_a_gesture_gets_the_first_value_in_the_end_and_later_ones_at_once),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
