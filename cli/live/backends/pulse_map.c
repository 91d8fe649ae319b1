// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "live/backends/pulse_map.h"

#include "base/counts.h"

/// The surrounds of 5.1 are at the side or the rear, as the device has them.
static const struct {
  Speaker speaker;
  pa_channel_position_t position;
} mapping[] = {
    {SPEAKER_FRONT_LEFT, PA_CHANNEL_POSITION_FRONT_LEFT},
    {SPEAKER_FRONT_RIGHT, PA_CHANNEL_POSITION_FRONT_RIGHT},
    {SPEAKER_FRONT_CENTRE, PA_CHANNEL_POSITION_FRONT_CENTER},
    {SPEAKER_LFE, PA_CHANNEL_POSITION_LFE},
    {SPEAKER_BACK_LEFT, PA_CHANNEL_POSITION_REAR_LEFT},
    {SPEAKER_BACK_RIGHT, PA_CHANNEL_POSITION_REAR_RIGHT},
    {SPEAKER_BACK_CENTRE, PA_CHANNEL_POSITION_REAR_CENTER},
    {SPEAKER_SIDE_LEFT, PA_CHANNEL_POSITION_SIDE_LEFT},
    {SPEAKER_SIDE_RIGHT, PA_CHANNEL_POSITION_SIDE_RIGHT},
    {SPEAKER_SIDE_LEFT, PA_CHANNEL_POSITION_REAR_LEFT},
    {SPEAKER_SIDE_RIGHT, PA_CHANNEL_POSITION_REAR_RIGHT},
};

/// Takes the position out of those that are free.
static bool take_position(Speaker speaker, uint64_t* free_positions,
                          pa_channel_position_t* position) {
  for (size_t i = 0; i < COUNT_OF(mapping); ++i) {
    const uint64_t bit = PA_CHANNEL_POSITION_MASK(mapping[i].position);
    if (mapping[i].speaker == speaker && (*free_positions & bit)) {
      *free_positions ^= bit;
      *position = mapping[i].position;
      return true;
    }
  }
  return false;
}

bool pulse_map_speakers(pa_channel_map* map, AudioShape speakers, uint64_t positions) {
  map->channels = (uint8_t)speakers.channels;
  for (uint32_t c = 0; c < speakers.channels; ++c) {
    if (!take_position(shape_speaker(speakers, c), &positions, &map->map[c])) {
      pa_channel_map_init_auto(map, speakers.channels, PA_CHANNEL_MAP_AUX);
      return false;
    }
  }
  return true;
}
