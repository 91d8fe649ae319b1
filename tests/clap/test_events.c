// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The ways in which CLAP names notes and positions, and what no host should send.

#include "clap_rig.h"
#include "levels.h"

enum { FRAMES = 96000, TAIL = 72000, MIDDLE_C = 60 };

static ClapRig* active(const char* name) {
  ClapRig* const rig = clap_rig_new(name);
  clap_rig_activate(rig, 48000.0);
  return rig;
}

static void send_note(ClapRig* rig, uint16_t type, int32_t id, int16_t channel, int16_t key) {
  clap_rig_send(
      rig, 0, type,
      (ClapEvent){.note = {.note_id = id, .channel = channel, .key = key, .velocity = 1.0}});
}

static bool still_sounds(ClapRig* rig) {
  const Sound out = sound_silence(FRAMES);
  clap_rig_run(rig, out, out);
  return sound_peak(sound_from(out, TAIL)) > 0.0;
}

TEST(a_release_for_any_key_and_channel_ends_every_note) {
  ClapRig* const rig = active("synth");
  for (int16_t i = 0; i < 3; ++i) {
    clap_rig_send(rig, 0, CLAP_EVENT_NOTE_ON, // CLAP's velocity of 0 is no release
                  (ClapEvent){.note = {.channel = i, .key = (int16_t)(MIDDLE_C + i)}});
  }
  assert_true(still_sounds(rig));
  send_note(rig, CLAP_EVENT_NOTE_OFF, -1, -1, -1);
  assert_false(still_sounds(rig));
}

TEST(a_release_by_id_ends_that_note_alone) {
  ClapRig* const rig = active("synth");
  send_note(rig, CLAP_EVENT_NOTE_ON, 0, 0, MIDDLE_C);
  send_note(rig, CLAP_EVENT_NOTE_ON, 7, 0, MIDDLE_C + 7);
  send_note(rig, CLAP_EVENT_NOTE_OFF, 0, -1, -1);
  assert_true(still_sounds(rig));
  send_note(rig, CLAP_EVENT_NOTE_OFF, 7, -1, -1);
  assert_false(still_sounds(rig));
}

TEST(a_choke_of_all_notes_ends_those_that_the_pedal_holds) {
  ClapRig* const rig = active("synth");
  clap_rig_send(rig, 0, CLAP_EVENT_MIDI, (ClapEvent){.midi.data = {0xB3, 64, 127}});
  send_note(rig, CLAP_EVENT_NOTE_ON, -1, 3, MIDDLE_C);
  assert_true(still_sounds(rig));
  send_note(rig, CLAP_EVENT_NOTE_CHOKE, -1, -1, -1);
  assert_false(still_sounds(rig));
}

/// From a host whose position is that many frames off in every other block.
static Sound hear_sweep(double error_frames) {
  enum { BLOCK = 256, BLOCKS = 16 };
  ClapRig* const rig = active("sweep");
  clap_rig_set(rig, "sync", 1.0);
  const Sound out = sound_silence((size_t)BLOCK * BLOCKS);
  clap_event_transport_t told = {.flags = CLAP_TRANSPORT_IS_PLAYING |
                                          CLAP_TRANSPORT_HAS_SECONDS_TIMELINE};
  rig->transport = &told;
  for (size_t block = 0; block < BLOCKS; ++block) {
    const double frame = (double)(block * BLOCK) + (block % 2 ? error_frames : 0.0);
    told.song_pos_seconds = llround(frame / 48000.0 * (double)CLAP_SECTIME_FACTOR);
    const Sound part = sound_part(out, block * BLOCK, BLOCK);
    clap_rig_run(rig, part, part);
  }
  rig->transport = NULL;
  return out;
}

TEST(a_position_that_is_a_frame_off_is_no_jump) {
  const Sound exact = hear_sweep(0.0);
  assert_at_most(sound_difference(hear_sweep(1.0), exact), 0.0);
  assert_at_least(sound_difference(hear_sweep(100.0), exact), 1e-3);
}

TEST(events_that_are_short_foreign_or_out_of_range_do_nothing) {
  ClapRig* const rig = active("synth");
  FOR_EACH(number, -1, 128, INT16_MAX) {
    send_note(rig, CLAP_EVENT_NOTE_ON, -1, 0, (int16_t)number);
    send_note(rig, CLAP_EVENT_NOTE_ON, -1, (int16_t)number, MIDDLE_C);
  }
  send_note(rig, CLAP_EVENT_NOTE_ON, -1, 0, MIDDLE_C);
  rig->in.events[rig->in.count - 1].header.space_id = 1;
  send_note(rig, CLAP_EVENT_NOTE_ON, -1, 0, MIDDLE_C);
  rig->in.events[rig->in.count - 1].header.size = sizeof(clap_event_header_t);
  send_note(rig, UINT16_MAX, -1, 0, MIDDLE_C);
  assert_false(still_sounds(rig));
}

static uint32_t one(const clap_input_events_t* list) {
  (void)list;
  return 1;
}

static const clap_event_header_t* nothing(const clap_input_events_t* list, uint32_t index) {
  (void)list, (void)index;
  return NULL;
}

TEST(a_host_may_leave_out_its_buffers_its_lists_and_its_frames) {
  for (const char* const* name = clap_rig_names(); *name; ++name) {
    POOL_SCOPE;
    ClapRig* const rig = active(*name);
    const clap_plugin_t* const plugin = rig->plugin;
    FOR_EACH(frames, 0, 600) {
      exchange_edit(plugin->plugin_data, 0, 0.0f, false);
      clap_process_t process = {.frames_count = (uint32_t)frames, .audio_inputs_count = 1};
      assert_int_equal(plugin->process(plugin, &process), CLAP_PROCESS_CONTINUE);
      process.in_events = &(clap_input_events_t){NULL, one, nothing};
      assert_int_equal(plugin->process(plugin, &process), CLAP_PROCESS_CONTINUE);
      rig->params->flush(plugin, NULL, NULL);
    }
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      POOLED(a_release_for_any_key_and_channel_ends_every_note),
      POOLED(a_release_by_id_ends_that_note_alone),
      POOLED(a_choke_of_all_notes_ends_those_that_the_pedal_holds),
      POOLED(a_position_that_is_a_frame_off_is_no_jump),
      POOLED(events_that_are_short_foreign_or_out_of_range_do_nothing),
      POOLED(a_host_may_leave_out_its_buffers_its_lists_and_its_frames),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
