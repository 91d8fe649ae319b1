// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Finds a tag's role by its name, and keeps, recomputes or drops its value.

#include "media/metadata/adapt.h"

#include "base/counts.h"
#include "media/metadata/chunks/chunks.h"
#include "text/number.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

typedef enum { PLAIN, GAIN, PEAK, CODING, TIMES, POSITION, SPAN, REFERENCE, LENGTH, MASK } TagRole;

/// The first row that fits is taken. A name that ends in "_" stands for all that begin so.
static const struct {
  const char* name;
  TagRole role;
} roles[] = {
    {"REPLAYGAIN_TRACK_PEAK", PEAK},
    {"REPLAYGAIN_ALBUM_PEAK", PEAK},
    {"REPLAYGAIN_", GAIN},
    {"R128_", GAIN},
    {"RG_", GAIN},
    {"ITUNNORM", GAIN},
    {"MP3GAIN_", CODING},
    {"ITUNSMPB", CODING},
    {"CUESHEET", TIMES},
    {"LOOPSTART", POSITION},
    {"LOOP_START", POSITION},
    {"LOOPEND", POSITION},
    {"LOOP_END", POSITION},
    {"LOOPLENGTH", SPAN},
    {"LOOP_LENGTH", SPAN},
    {"TIME_REFERENCE", REFERENCE},
    {"LENGTH", LENGTH},
    {"WAVEFORMATEXTENSIBLE_CHANNEL_MASK", MASK},
};

static TagRole role_of(const char* name) {
  for (size_t i = 0; i < COUNT_OF(roles); ++i) {
    const size_t size = strlen(roles[i].name);
    if (strncasecmp(name, roles[i].name, size + (roles[i].name[size - 1] != '_')) == 0) {
      return roles[i].role;
    }
  }
  return PLAIN;
}

static const char* with_number(Metadata* output, const Tag* tag, uint64_t number) {
  return number == strtoull(tag->value, NULL, 10) ? tag->value
                                                  : metadata_format(output, "%" PRIu64, number);
}

static const char* revise_count(Metadata* output, const Tag* tag, TagRole role, uint32_t from_rate,
                                const Destination* to) {
  const uint64_t count = strtoull(tag->value, NULL, 10);
  if (role == REFERENCE) {
    return with_number(output, tag, broadcast_time_reference(output, count, from_rate, to));
  }
  if (role == LENGTH) {
    // ID3 states it in milliseconds, and often loosely.
    const bool is_id3 = tag->origin.scheme == SCHEME_ID3V23 || tag->origin.scheme == SCHEME_ID3V24;
    const double ms = round(1000.0 * to->length_s);
    const bool has_changed = is_id3 && !to->keeps_level && fabs(ms - (double)count) > 1000.0;
    return has_changed && ms < 0x1p53 ? with_number(output, tag, (uint64_t)ms) : tag->value;
  }
  const double seconds = (double)count / from_rate - (role == POSITION ? to->start_s : 0.0);
  const bool is_inside = seconds > -0.5 / to->rate && seconds <= to->cut_s + 1.0 / to->rate;
  return is_inside ? with_number(output, tag, metadata_frames(output, seconds)) : NULL;
}

const char* revise_tag(Metadata* output, const Tag* tag, uint32_t from_rate,
                       const Destination* to) {
  const TagRole role = role_of(tag->name);
  const bool is_count = *tag->value && tag->value[strspn(tag->value, "0123456789")] == '\0';
  bool is_true = true;
  if (role == GAIN) {
    is_true = to->keeps_level;
  } else if (role == PEAK) {
    is_true = to->keeps_level && to->bits > 0 && to->rate == from_rate;
  } else if (role == CODING) {
    is_true = false;
  } else if (role == MASK) {
    const int speakers = __builtin_popcountl(strtoul(tag->value, NULL, 16));
    // Past stereo, the encoder names the speakers.
    is_true = to->channels <= 2 && (speakers == 0 || speakers == (int)to->channels);
  } else if (role == TIMES || (role == POSITION && !is_count)) {
    is_true = to->start_s == 0.0;
  } else if (role != PLAIN && is_count) {
    return revise_count(output, tag, role, from_rate, to);
  }
  return is_true ? tag->value : NULL;
}

// R128 counts 256ths of a decibel, to a level that is 5 dB under ReplayGain's (RFC 7845, 5.2.1).
bool convert_gain_tag(Metadata* output, const Metadata* input, Tag* tag, const Destination* to) {
  static const char* const names[][2] = {{"R128_TRACK_GAIN", "REPLAYGAIN_TRACK_GAIN"},
                                         {"R128_ALBUM_GAIN", "REPLAYGAIN_ALBUM_GAIN"}};
  for (size_t i = 0; i < COUNT_OF(names); ++i) {
    const char* const other = names[i][!to->is_opus];
    const char* rest = tag->value + strspn(tag->value, " ");
    double gain = 0.0;
    if (strcasecmp(tag->name, names[i][to->is_opus]) != 0 || !number_scan(&rest, &gain)) {
      continue;
    }
    if (metadata_find_tag(input, other)) {
      return !to->is_opus;
    }
    if (to->is_opus) {
      const double steps = fmin(fmax(256.0 * (gain - 5.0), INT16_MIN), INT16_MAX);
      *tag = (Tag){tag->origin, other, metadata_format(output, "%ld", lround(steps)), false};
    } else if (input->container == CONTAINER_OGG && fabs(gain) <= -INT16_MIN) {
      const long hundredths = lround(100.0 * (gain / 256.0 + 5.0));
      tag->name = other;
      tag->value = metadata_format(output, "%c%ld.%02ld dB", hundredths < 0 ? '-' : '+',
                                   labs(hundredths) / 100, labs(hundredths) % 100);
    }
  }
  if (to->is_opus && strncasecmp(tag->name, "REPLAYGAIN_", strlen("REPLAYGAIN_")) == 0) {
    metadata_leave_out(output, tag->name);
    return false;
  }
  return true;
}
