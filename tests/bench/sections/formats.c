// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What each plugin costs as CLAP, beside LV2. Both get the same sound, a note and a rolling
// transport, with as little hosting as their format allows.

#include "clap_rig.h"
#include "sections.h"
#include "signals.h"
#include "timing.h"
#include "verdicts.h"

#include <stdlib.h>

enum { BATCHES = 101, INSTANCES = 3, NOTE_ON = 0x90, KEY = 57, VELOCITY = 100 };

static const double batch_ns = 2e5;

typedef struct {
  LilvInstance* lv2;
  ClapRig* clap;
  clap_event_transport_t transport;
  float* channels[2][2]; ///< Of the output and the input
} Forms;

static uint32_t no_events(const clap_input_events_t* list) {
  (void)list;
  return 0;
}

static double time_lv2(const Forms* forms, size_t blocks) {
  const double start = clock_ns(CLOCK_THREAD_CPUTIME_ID);
  for (size_t block = 0; block < blocks; ++block) {
    lilv_instance_run(forms->lv2, USUAL_BLOCK);
  }
  return (clock_ns(CLOCK_THREAD_CPUTIME_ID) - start) / (double)blocks;
}

static double time_clap(Forms* forms, size_t blocks) {
  const clap_plugin_t* const plugin = forms->clap->plugin;
  const clap_process_t process = {
      .frames_count = USUAL_BLOCK,
      .transport = &forms->transport,
      .audio_inputs = &(clap_audio_buffer_t){.data32 = forms->channels[true], .channel_count = 2},
      .audio_outputs = &(clap_audio_buffer_t){.data32 = forms->channels[false], .channel_count = 2},
      .audio_inputs_count = 1,
      .audio_outputs_count = 1,
      .in_events = &(clap_input_events_t){.size = no_events}};
  const double start = clock_ns(CLOCK_THREAD_CPUTIME_ID);
  for (size_t block = 0; block < blocks; ++block) {
    plugin->process(plugin, &process);
    forms->transport.song_pos_seconds += CLAP_SECTIME_FACTOR * USUAL_BLOCK / USUAL_RATE;
  }
  return (clock_ns(CLOCK_THREAD_CPUTIME_ID) - start) / (double)blocks;
}

static void start_forms(Forms* forms, const char* name, Sound in, Sound out) {
  Rig* const rig = rig_new(name, USUAL_RATE, " ");
  *forms = (Forms){instance_lilv(rig->instance),
                   clap_rig_new(name),
                   {.flags = CLAP_TRANSPORT_IS_PLAYING | CLAP_TRANSPORT_HAS_SECONDS_TIMELINE},
                   {{out.left, out.right}, {in.left, in.right}}};
  clap_rig_activate(forms->clap, USUAL_RATE);
  if (rig->plugin->midi_in) {
    rig_midi_at(rig, 0, NOTE_ON, KEY, VELOCITY);
    clap_rig_send(forms->clap, 0, CLAP_EVENT_MIDI,
                  (ClapEvent){.midi.data = {NOTE_ON, KEY, VELOCITY}});
  }
  for (uint32_t i = 0; i < rig->plugin->port_count; ++i) {
    if (rig->plugin->ports[i].takes_position) {
      rig_transport_at(rig, 0, 0, 1.0);
    }
  }
  for (int block = 0; block < 2; ++block) { // The second leaves the ports of events empty
    rig_run(rig, in, out);
    clap_rig_run(forms->clap, in, out);
  }
}

void section_formats(void) {
  setenv("CLAP_PATH", BENCH_CLAP_PATH, true);
  Table* const table = table_new(
      "CLAP beside LV2",
      "The best CPU time for a block of 256 frames, and the median ratio of batches in turn.",
      "<plugin|LV2, ns|CLAP, ns|CLAP over LV2");
  for (const char* const* name = clap_rig_names(); *name; ++name) {
    POOL_SCOPE;
    const Sound in = signal_noise(USUAL_BLOCK, 1.0, 1);
    const Sound out = sound_silence(USUAL_BLOCK);
    Forms forms[INSTANCES]; // Where one lies in memory can cost it more than its format does
    for (size_t i = 0; i < INSTANCES; ++i) {
      start_forms(&forms[i], *name, in, out);
    }
    const size_t blocks = 64 * (size_t)ceil(batch_ns / (64.0 * time_lv2(forms, 64)));
    time_clap(forms, 64);
    double lv2 = (double)NAN;
    double clap = (double)NAN;
    double ratios[BATCHES];
    for (size_t batch = 0; batch < BATCHES; ++batch) {
      const double lv2_ns = time_lv2(&forms[batch % INSTANCES], blocks);
      const double clap_ns = time_clap(&forms[batch % INSTANCES], blocks);
      lv2 = fmin(lv2, lv2_ns);
      clap = fmin(clap, clap_ns);
      ratios[batch] = clap_ns / lv2_ns;
    }
    // The best times differ by several per cent even between two runs of one format.
    sort_doubles(ratios, BATCHES);
    const double ratio = ratios[BATCHES / 2];
    table_text(table, *name);
    table_figure(table, lv2);
    table_figure(table, clap);
    table_figure(table, ratio);
    verdict_at_most(SPEED_TARGET, label("%s: CLAP over LV2", *name), ratio, 1.05);
  }
  table_finish(table);
}
