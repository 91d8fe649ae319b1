// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The names of layouts, and for each speaker its name, its weight and where it is mixed down to.

#include "media/speakers.h"

#include "base/counts.h"
#include "dsp/loudness/loudness_meter.h"

#include <math.h>
#include <string.h>
#include <strings.h>

#define HALF_POWER ((float)M_SQRT1_2)

enum { L = 1, R = 2, C = 4, LFE = 8, LB = 0x10, RB = 0x20, CS = 0x100, LS = 0x200, RS = 0x400 };

/// The first eight are the usual ones, as FLAC has them (RFC 9639, section 9.1.3).
static const struct {
  const char* name;
  uint32_t layout;
} layouts[] = {
    {"mono", C},
    {"stereo", L | R},
    {"3.0", L | R | C},
    {"quad", L | R | LB | RB},
    {"5.0", L | R | C | LB | RB},
    {"5.1", L | R | C | LFE | LB | RB},
    {"6.1", L | R | C | LFE | CS | LS | RS},
    {"7.1", L | R | C | LFE | LB | RB | LS | RS},
    {"2.1", L | R | LFE},
    {"3.1", L | R | C | LFE},
    {"4.0", L | R | C | CS},
    {"4.1", L | R | C | LFE | CS},
    {"6.0", L | R | C | CS | LS | RS},
    {"7.0", L | R | C | LB | RB | LS | RS},
};

/// In the order of Speaker.
static const struct {
  const char* name;
  uint32_t stand_ins; ///< What plays it in a layout that lacks it,
  float gain;         ///< and how loud.
} speakers[] = {
    {"L", C, HALF_POWER},    {"R", C, HALF_POWER},    {"C", L | R, HALF_POWER},
    {"LFE", 0, 0.0f},        {"Lb", LS, 1.0f},        {"Rb", RS, 1.0f},
    {"Lc", L, 1.0f},         {"Rc", R, 1.0f},         {"Cs", LS | RS, HALF_POWER},
    {"Ls", L, HALF_POWER},   {"Rs", R, HALF_POWER},   {"Tc", C, HALF_POWER},
    {"Ltf", L, HALF_POWER},  {"Ctf", C, HALF_POWER},  {"Rtf", R, HALF_POWER},
    {"Ltb", LB, HALF_POWER}, {"Ctb", CS, HALF_POWER}, {"Rtb", RB, HALF_POWER},
    {"Lw", L, 1.0f},         {"Rw", R, 1.0f},         {"LFE2", LFE, 1.0f},
    {"Lt", 0, 0.0f},         {"Rt", 0, 0.0f},         {"Ltm", LS, HALF_POWER},
    {"Rtm", RS, HALF_POWER}, {"", C, HALF_POWER},
};
_Static_assert(COUNT_OF(speakers) == SPEAKER_OTHER + 1, "each speaker has a row");

static uint32_t count_speakers(uint32_t layout) {
  return (uint32_t)__builtin_popcount(layout % LAYOUT_UNPLACED);
}

uint32_t shape_layout(AudioShape shape) {
  const uint32_t placed = count_speakers(shape.layout);
  const bool fits =
      shape.layout & LAYOUT_UNPLACED ? placed < shape.channels : placed == shape.channels;
  if (fits && shape.channels > 2) {
    return shape.layout;
  }
  return shape.channels - 1 < MAX_CHANNELS ? layouts[shape.channels - 1].layout : LAYOUT_UNPLACED;
}

bool shape_set_layout(AudioShape* shape, const char* name) {
  for (size_t i = 0; i < COUNT_OF(layouts); ++i) {
    if (strcasecmp(name, layouts[i].name) == 0) {
      shape->layout = layouts[i].layout;
      shape->channels = count_speakers(shape->layout);
      return true;
    }
  }
  return false;
}

static uint32_t with_side_pair(uint32_t layout) {
  return (layout & (LB | RB | LS | RS)) == (LB | RB) ? layout ^ (LB | RB | LS | RS) : layout;
}

const char* shape_layout_name(AudioShape shape) {
  static const char* const counts[] = {"3 channels", "4 channels", "5 channels",
                                       "6 channels", "7 channels", "8 channels"};
  for (size_t i = 0; i < COUNT_OF(layouts); ++i) {
    if (with_side_pair(layouts[i].layout) == with_side_pair(shape_layout(shape))) {
      return layouts[i].name;
    }
  }
  return shape.channels - 3 < COUNT_OF(counts) ? counts[shape.channels - 3] : "many channels";
}

Speaker shape_speaker(AudioShape shape, uint32_t channel) {
  const uint32_t layout = shape_layout(shape);
  uint32_t rest = layout % LAYOUT_UNPLACED;
  for (uint32_t c = 0; c < channel; ++c) {
    rest &= rest - 1;
  }
  const Speaker speaker = (Speaker)__builtin_ctz(rest | LAYOUT_UNPLACED);
  const bool is_lone_back = (layout & ~with_side_pair(layout)) >> speaker & 1;
  return is_lone_back ? speaker - SPEAKER_BACK_LEFT + SPEAKER_SIDE_LEFT : speaker;
}

int shape_channel(AudioShape shape, Speaker speaker) {
  for (uint32_t c = 0; c < shape.channels && speaker != SPEAKER_OTHER; ++c) {
    if (shape_speaker(shape, c) == speaker) {
      return (int)c;
    }
  }
  return -1;
}

// The standard raises the speakers at ear height from 60 to 120 degrees.
double shape_loudness_weight(AudioShape shape, uint32_t channel) {
  switch (shape_speaker(shape, channel)) {
  case SPEAKER_LFE:
  case SPEAKER_SECOND_LFE:
  case SPEAKER_TOTAL_LEFT:
  case SPEAKER_TOTAL_RIGHT:
    return 0.0;
  case SPEAKER_SIDE_LEFT:
  case SPEAKER_SIDE_RIGHT:
  case SPEAKER_WIDE_LEFT:
  case SPEAKER_WIDE_RIGHT:
    return LOUDNESS_SURROUND_WEIGHT;
  default:
    return 1.0;
  }
}

const char* speaker_name(Speaker speaker) {
  return speakers[speaker].name;
}

Speaker speaker_named(const char* name) {
  Speaker speaker = SPEAKER_FRONT_LEFT;
  while (speaker < SPEAKER_OTHER && strcasecmp(name, speakers[speaker].name) != 0) {
    ++speaker;
  }
  return speaker;
}

/// Passes an input on from stand-in to stand-in, until `to` has them.
static void route(Remix* remix, uint32_t input, Speaker own, AudioShape to) {
  enum { MAX_STEPS = 5 };
  uint32_t wanted = 1U << own;
  float gains[SPEAKER_OTHER + 1] = {0};
  gains[own] = 1.0f;
  for (int step = 0; step < MAX_STEPS; ++step) {
    for (uint32_t rest = wanted; rest; rest &= rest - 1) {
      const Speaker speaker = (Speaker)__builtin_ctz(rest);
      const int output = shape_channel(to, speaker);
      const uint32_t stand_ins = output < 0 ? speakers[speaker].stand_ins : 0;
      if (output >= 0) {
        remix->gains[output][input] += gains[speaker];
      }
      for (uint32_t next = stand_ins; next; next &= next - 1) {
        gains[__builtin_ctz(next)] += gains[speaker] * speakers[speaker].gain;
      }
      gains[speaker] = 0.0f;
      wanted = (wanted ^ 1U << speaker) | stand_ins;
    }
  }
}

Remix remix_between(AudioShape from, AudioShape to) {
  Remix remix = {.inputs = from.channels, .outputs = to.channels};
  const bool goes_by_number =
      from.channels <= to.channels && ((shape_layout(from) | shape_layout(to)) & LAYOUT_UNPLACED);
  for (uint32_t input = 0; input < from.channels; ++input) {
    if (goes_by_number) {
      remix.gains[input][input] = 1.0f;
    } else {
      route(&remix, input, shape_speaker(from, input), to);
    }
  }
  float most = 0.0f;
  for (uint32_t output = 0; output < to.channels; ++output) {
    float sum = 0.0f;
    for (uint32_t input = 0; input < from.channels; ++input) {
      sum += remix.gains[output][input];
    }
    most = fmaxf(most, sum);
  }
  // Mono keeps its level in both channels of stereo.
  for (uint32_t output = 0; output < to.channels && most > 0.0f; ++output) {
    for (uint32_t input = 0; input < from.channels; ++input) {
      remix.gains[output][input] /= from.channels == 1 ? most : fmaxf(most, 1.0f);
    }
  }
  return remix;
}

void remix_apply(const Remix* remix, const float* const* inputs, float* const* outputs,
                 size_t frames) {
  for (uint32_t output = 0; output < remix->outputs; ++output) {
    memset(outputs[output], 0, frames * sizeof(float));
    for (uint32_t input = 0; input < remix->inputs; ++input) {
      const float gain = remix->gains[output][input];
      for (size_t i = 0; gain != 0.0f && i < frames; ++i) {
        outputs[output][i] += gain * inputs[input][i];
      }
    }
  }
}
