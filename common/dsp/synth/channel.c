// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "dsp/synth/channel.h"

#include "dsp/base/maths.h"

enum {
  MODULATION = 1,
  DATA_MSB = 6,
  VOLUME = 7,
  PAN = 10,
  EXPRESSION = 11,
  DATA_LSB = 38,
  SOSTENUTO = 66,
  BRIGHTNESS = 74,
  DATA_INCREMENT = 96,
  DATA_DECREMENT = 97,
  NRPN_LSB = 98,
  NRPN_MSB = 99,
  RPN_LSB = 100,
  RPN_MSB = 101,
};

enum { MSB_STEP = 128, WIDE_HIGHEST = 16383, CENTS = 100 };

/// Volume, pan, brightness and the parameters' values outlast it (RP-015).
static void reset_controllers(Channel* channel) {
  channel->expression = channel->parameter_msb = channel->parameter_lsb = MIDI_HIGHEST;
  channel->modulation = channel->pressure = 0;
  channel->wheel = MIDI_WIDE_CENTRE;
  channel->sustain = channel->sostenuto = false;
}

Channel channel_new(void) {
  Channel channel = {
      .volume = MIDI_HIGHEST,
      .pan = MIDI_CENTRE,
      .brightness = MIDI_CENTRE,
      .parameters = {[PARAMETER_BEND_RANGE] = 2 * MSB_STEP,
                     [PARAMETER_FINE_TUNING] = MIDI_WIDE_CENTRE,
                     [PARAMETER_COARSE_TUNING] = MIDI_WIDE_CENTRE,
                     [PARAMETER_VIBRATO_RANGE] = MSB_STEP / 2},
  };
  reset_controllers(&channel);
  return channel;
}

/// A step is a cent of the bend range, a semitone of coarse tuning, and otherwise a bit (RP-018).
static int stepped(uint8_t parameter, int value, int direction) {
  if (parameter == PARAMETER_BEND_RANGE) {
    const int cents = value / MSB_STEP * CENTS + value % MSB_STEP + direction;
    return cents / CENTS * MSB_STEP + cents % CENTS;
  }
  return value + direction * (parameter == PARAMETER_COARSE_TUNING ? MSB_STEP : 1);
}

static void enter_data(Channel* channel, uint8_t controller, uint8_t data) {
  const uint8_t parameter = channel->parameter_lsb;
  if (!channel->edits_registered || channel->parameter_msb != 0 || parameter >= PARAMETER_COUNT) {
    return;
  }
  int value = channel->parameters[parameter];
  if (controller == DATA_MSB) {
    value = data * MSB_STEP;
  } else if (controller == DATA_LSB) {
    value += data - value % MSB_STEP;
  } else {
    value = stepped(parameter, value, controller == DATA_INCREMENT ? 1 : -1);
  }
  channel->parameters[parameter] = (uint16_t)clamp(value, 0, WIDE_HIGHEST);
  channel->has_bend_range |= parameter == PARAMETER_BEND_RANGE;
}

void channel_control(Channel* channel, uint8_t controller, uint8_t value) {
  switch (controller) {
  case MODULATION:
    channel->modulation = value;
    break;
  case VOLUME:
    channel->volume = value;
    break;
  case PAN:
    channel->pan = value;
    break;
  case EXPRESSION:
    channel->expression = value;
    break;
  case MIDI_SUSTAIN:
    channel->sustain = value >= MIDI_CENTRE;
    break;
  case SOSTENUTO:
    channel->sostenuto = value >= MIDI_CENTRE;
    break;
  case BRIGHTNESS:
    channel->brightness = value;
    break;
  case NRPN_LSB:
  case NRPN_MSB:
    channel->edits_registered = false;
    break;
  case RPN_LSB:
  case RPN_MSB:
    channel->edits_registered = true;
    *(controller == RPN_MSB ? &channel->parameter_msb : &channel->parameter_lsb) = value;
    break;
  case DATA_MSB:
  case DATA_LSB:
  case DATA_INCREMENT:
  case DATA_DECREMENT:
    enter_data(channel, controller, value);
    break;
  case MIDI_RESET_CONTROLLERS:
    reset_controllers(channel);
    break;
  default:
    break;
  }
}

// The pan keeps the power, and takes 0 and 1 alike for the far left (RP-036).
float channel_gain(const Channel* channel, int side) {
  const double level =
      (double)(channel->volume * channel->expression) / (MIDI_HIGHEST * MIDI_HIGHEST);
  const double right = clamp(channel->pan - 1, 0, MIDI_HIGHEST) / (MIDI_HIGHEST - 1);
  return (float)(level * level * M_SQRT2 * sin(M_PI_2 * (side == 1 ? right : 1.0 - right)));
}

double channel_semitones(const Channel* channel, double bend_range, double vibrato) {
  const uint16_t* const parameters = channel->parameters;
  if (channel->has_bend_range) {
    const int semitones = parameters[PARAMETER_BEND_RANGE] / MSB_STEP;
    bend_range = semitones + (double)(parameters[PARAMETER_BEND_RANGE] % MSB_STEP) / CENTS;
  }
  // The wheel has one step fewer upwards, and still reaches the whole range.
  const int wheel = channel->wheel - MIDI_WIDE_CENTRE;
  const double bend = (double)wheel / (MIDI_WIDE_CENTRE - (wheel > 0));
  const int coarse = parameters[PARAMETER_COARSE_TUNING] / MSB_STEP - MIDI_CENTRE;
  const double fine = (double)parameters[PARAMETER_FINE_TUNING] / MIDI_WIDE_CENTRE - 1.0;
  const double depth =
      (double)parameters[PARAMETER_VIBRATO_RANGE] / MSB_STEP * channel->modulation / MIDI_HIGHEST;
  return bend * bend_range + coarse + fine + depth * vibrato;
}
