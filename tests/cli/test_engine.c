// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The engine and the host as `play` uses them: live MIDI, and a worker on a thread.

#include "check.h"
#include "child.h"
#include "engine/engine.h"
#include "engine/plugin_stage.h"
#include "host/instance.h"

#include <lv2/midi/midi.h>
#include <string.h>

enum { RATE = 48000, BLOCK = 256 };

static Host* host;

static const Plugin* find(const char* name) {
  const Plugin* const plugin = host_find(host, name, &(Error){0});
  assert_non_null(plugin);
  return plugin;
}

static void start_live(Engine* engine, const char* name, const char* setting, Arena* arena) {
  Error error = {0};
  Settings settings;
  assert_true(settings_read(&settings, find(name), &(Word){.text = setting}, 1, arena, &error));
  assert_true(engine_add(engine, plugin_stage_new(settings, 0, &error), &error));
  const StageSetup setup = {
      .rate = RATE, .bus.channels = 2, .max_block = BLOCK, .length_s = HUGE_VAL, .live = true};
  assert_true(engine_start(engine, setup, &error));
}

/// Returns the left channel of the next block.
static const float* next_block(Engine* engine) {
  static float channels[2][BLOCK];
  memset(channels, 0, sizeof(channels));
  engine_process(engine, (Block){{channels[0], channels[1]}, 2, BLOCK});
  return channels[0];
}

TEST(live_notes_land_on_their_frames_in_blocks_that_automation_cuts) {
  Arena arena = {0};
  Engine engine = {0};
  start_live(&engine, "urn:mock:probe", "value=0@0,0@9", &arena);
  assert_true(engine_takes_midi(&engine));
  for (uint32_t on = 0; on < BLOCK - 1; on += 21) {
    engine_take_midi(&engine, on, (const uint8_t[]){LV2_MIDI_MSG_NOTE_ON, 60, 100}, 3);
    engine_take_midi(&engine, BLOCK - 1, (const uint8_t[]){LV2_MIDI_MSG_NOTE_OFF, 60, 0}, 3);
    const float* const block = next_block(&engine);
    for (uint32_t i = 0; i < BLOCK; ++i) {
      assert_near(block[i], i >= on && i < BLOCK - 1 ? 60.0 : 0.0, 0.0);
    }
  }
  engine_free(&engine);
  arena_free(&arena);
}

TEST(a_live_worker_answers_from_its_thread) {
  Arena arena = {0};
  Engine engine = {0};
  start_live(&engine, "urn:mock:square", "root=4", &arena);
  AWAIT(next_block(&engine)[0] != 0.0f)
  assert_near(next_block(&engine)[0], 16.0, 0.0);
  engine_free(&engine);
  arena_free(&arena);
}

TEST(a_full_event_buffer_refuses_more_and_delivers_what_it_took) {
  const Plugin* const probe = find("urn:mock:probe");
  Instance* const instance =
      instance_new(probe, (InstanceSetup){.rate = RATE, .max_block = 1}, &(Error){0});
  assert_non_null(instance);
  instance_activate(instance);
  int taken = 0;
  while (instance_send_midi(instance, 0, (const uint8_t[]){LV2_MIDI_MSG_NOTE_ON, 1, 100}, 3)) {
    ++taken;
  }
  instance_run(instance, 1);
  assert_at_least(taken, 1000);
  assert_near(*instance_buffer(instance, plugin_port(probe, "out")->index), taken, 0.0);
  instance_free(instance);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(live_notes_land_on_their_frames_in_blocks_that_automation_cuts),
      cmocka_unit_test(a_live_worker_answers_from_its_thread),
      cmocka_unit_test(a_full_event_buffer_refuses_more_and_delivers_what_it_took),
  };
  Error error = {0};
  host = host_new(&error);
  const int failures = host ? cmocka_run_group_tests(tests, NULL, NULL) : error_report(&error);
  host_free(host);
  return failures;
}
