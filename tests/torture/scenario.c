// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Makes scenarios, and plays them block by block.

#include "scenario.h"

#include "check.h"

#include <lv2/midi/midi.h>
#include <math.h>
#include <string.h>

/// Two low sines at full scale. They are kept, as making them costs more than most plugins do.
static Sound sines(uint32_t frames) {
  enum { MAX_FRAMES = 1 << 18 };
  static float sides[2][MAX_FRAMES];
  static uint32_t made;
  assert_true(frames <= MAX_FRAMES);
  for (; made < frames; ++made) {
    sides[0][made] = (float)sin(0.0171 * made);
    sides[1][made] = (float)sin(0.0113 * made);
  }
  return (Sound){sides[0], sides[1], frames};
}

Scenario scenario_plain(uint32_t frames, float amplitude) {
  Scenario scenario = {.frames = frames, .input = sound_silence(frames)};
  for (uint32_t i = 0; i < under_test.control_count; ++i) {
    scenario.controls[under_test.controls[i]->index] = under_test.controls[i]->default_value;
  }
  const Sound full = sines(frames);
  for (uint32_t i = 0; i < frames; ++i) {
    scenario.input.left[i] = amplitude * full.left[i];
    scenario.input.right[i] = amplitude * full.right[i] / 2.0f;
  }
  scenario_add_event(&scenario, event_position(0, 1.0f), 0);
  scenario_add_event(&scenario, event_midi(LV2_MIDI_MSG_NOTE_ON, 57, 127), 0);
  return scenario;
}

float control_random(const Port* port, Dice* dice) {
  if (dice_one_in(dice, 4)) {
    return dice_one_in(dice, 2) ? port->minimum : port->maximum;
  }
  const double low = (double)port->minimum;
  const double high = (double)port->maximum;
  const float value = (float)(port->logarithmic ? dice_log_between : dice_between)(dice, low, high);
  return port_has_steps(port) ? roundf(value) : value;
}

static void add_bursts(float* samples, uint32_t frames, Dice* dice) {
  static const float amplitudes[] = {0.0f, 0.01f, 0.3f, 1.0f, 2.0f};
  float amplitude = 1.0f;
  for (uint32_t i = 0; i < frames; ++i) {
    if (dice_one_in(dice, 500)) {
      amplitude = DICE_PICK(dice, amplitudes);
    }
    samples[i] += dice_sample(dice, amplitude);
  }
}

Scenario scenario_random(uint32_t frames, Dice* dice) {
  Scenario scenario = scenario_plain(frames, 0.1f);
  for (uint32_t i = 0; i < under_test.control_count; ++i) {
    const Port* const port = under_test.controls[i];
    if (port != under_test.enabled && !port->trigger && !dice_one_in(dice, 3)) {
      scenario.controls[port->index] = control_random(port, dice);
    }
  }
  add_bursts(scenario.input.left, frames, dice);
  add_bursts(scenario.input.right, frames, dice);
  for (uint32_t count = dice_length(dice, MAX_EVENTS / 2); count > 0; --count) {
    const Event event = event_random(dice);
    scenario_add_event(&scenario, event, dice_below(dice, frames));
  }
  return scenario;
}

void scenario_add_event(Scenario* scenario, Event event, uint32_t frame) {
  uint32_t position = scenario->event_count++;
  for (; position > 0 && scenario->events[position - 1].frame > frame; --position) {
    scenario->events[position] = scenario->events[position - 1];
  }
  scenario->events[position] = event;
  scenario->events[position].frame = frame;
}

void scenario_play(const Scenario* scenario, Harness* harness, BlockSizes blocks, uint32_t from,
                   uint32_t to, Sound output) {
  memcpy(harness->values, scenario->controls, sizeof(harness->values));
  const Event* event = scenario->events;
  const Event* const end = event + scenario->event_count;
  while (event < end && event->frame < from) {
    ++event;
  }
  Sequence sequence;
  while (from < to) {
    const uint32_t wanted =
        blocks.random ? dice_length(&harness->dice, blocks.frames) : blocks.frames;
    const uint32_t frames = wanted < to - from ? wanted : to - from;
    sequence_clear(&sequence);
    for (; event < end && event->frame < from + frames; ++event) {
      sequence_append(&sequence, event, event->frame - from);
    }
    harness_run(harness, &(Block){{scenario->input.left + from, scenario->input.right + from},
                                  {output.left + from, output.right + from},
                                  frames,
                                  scenario->raw_events ? scenario->raw_events : &sequence.atom});
    from += frames;
  }
}

Sound scenario_render(const Scenario* scenario, Harness* harness, BlockSizes blocks) {
  const Sound output = sound_silence(scenario->frames);
  harness_activate(harness);
  scenario_play(scenario, harness, blocks, 0, scenario->frames, output);
  return output;
}
