// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "score.h"

#include <lv2/midi/midi.h>
#include <math.h>
#include <string.h>

Score score_plain(uint32_t frames, float amplitude) {
  Score score = {.frames = frames, .input = sound_silence(frames)};
  for (uint32_t i = 0; i < subject.control_count; ++i) {
    score.controls[subject.controls[i]->index] = subject.controls[i]->default_value;
  }
  for (uint32_t i = 0; i < frames; ++i) {
    score.input.left[i] = amplitude * (float)sin(0.0171 * i);
    score.input.right[i] = amplitude * (float)sin(0.0113 * i) / 2.0f;
  }
  score_add_event(&score, event_position(0, 1.0f), 0);
  score_add_event(&score, event_midi(LV2_MIDI_MSG_NOTE_ON, 57, 127), 0);
  return score;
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

Score score_random(uint32_t frames, Dice* dice) {
  Score score = score_plain(frames, 0.1f);
  for (uint32_t i = 0; i < subject.control_count; ++i) {
    const Port* const port = subject.controls[i];
    if (port != subject.enabled && !port->trigger && !dice_one_in(dice, 3)) {
      score.controls[port->index] = control_random(port, dice);
    }
  }
  add_bursts(score.input.left, frames, dice);
  add_bursts(score.input.right, frames, dice);
  for (uint32_t count = dice_length(dice, MOST_EVENTS / 2); count > 0; --count) {
    const Event event = event_random(dice);
    score_add_event(&score, event, dice_below(dice, frames));
  }
  return score;
}

void score_add_event(Score* score, Event event, uint32_t frame) {
  uint32_t place = score->event_count++;
  for (; place > 0 && score->events[place - 1].frame > frame; --place) {
    score->events[place] = score->events[place - 1];
  }
  score->events[place] = event;
  score->events[place].frame = frame;
}

void score_play(const Score* score, Slot* slot, Cuts cuts, uint32_t from, uint32_t to,
                Sound output) {
  memcpy(slot->values, score->controls, sizeof(slot->values));
  const Event* event = score->events;
  const Event* const end = event + score->event_count;
  while (event < end && event->frame < from) {
    ++event;
  }
  Sequence sequence;
  while (from < to) {
    const uint32_t wanted = cuts.random ? dice_length(&slot->dice, cuts.frames) : cuts.frames;
    const uint32_t frames = wanted < to - from ? wanted : to - from;
    sequence_clear(&sequence);
    for (; event < end && event->frame < from + frames; ++event) {
      sequence_append(&sequence, event, event->frame - from);
    }
    slot_run(slot, &(Block){{score->input.left + from, score->input.right + from},
                            {output.left + from, output.right + from},
                            frames,
                            score->raw_events ? score->raw_events : &sequence.atom});
    from += frames;
  }
}

Sound score_perform(const Score* score, Slot* slot, Cuts cuts) {
  const Sound output = sound_silence(score->frames);
  slot_activate(slot);
  score_play(score, slot, cuts, 0, score->frames, output);
  return output;
}
