// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The iXML chunk of field recorders repeats the format, the time reference and the loudness. Only
// elements of a plain `<NAME>number</NAME>` are rewritten, and every other byte stays.

#include "base/counts.h"
#include "media/metadata/chunks/chunks.h"

#include <inttypes.h>
#include <stdio.h>

/// How far the two halves of a number and the type of a sync point are looked for.
enum { NEARBY_BYTES = 1024 };

typedef struct {
  Metadata* output;
  const Destination* to;
  uint32_t from_rate;
  Span xml;
  Span sync_point; ///< From the start of the latest one.
} Revision;

static const char* const loudness_names[] = {
    "LOUDNESS_VALUE",         "LOUDNESS_RANGE",          "MAX_TRUE_PEAK_LEVEL",
    "MAX_MOMENTARY_LOUDNESS", "MAX_SHORT_TERM_LOUDNESS",
};

/// Steps past the next markup, and returns it without its brackets.
static Span take_markup(Span* rest) {
  span_take_until(rest, '<');
  return span_take_until(rest, '>');
}

static Span text_of(Span scope, const char* name) {
  while (scope.size > 0 && !span_is(take_markup(&scope), name)) {
  }
  return span_take_until(&scope, '<');
}

static uint64_t number_in(Span text) {
  uint64_t number = 0;
  for (size_t i = 0; i < text.size; ++i) {
    const unsigned digit = text.bytes[i] - (unsigned)'0';
    number = digit <= 9 ? 10 * number + digit : number;
  }
  return number;
}

static uint64_t joined(Span scope, const char* high, const char* low) {
  return number_in(text_of(scope, high)) << 32 | (number_in(text_of(scope, low)) & UINT32_MAX);
}

static uint64_t moved_sync_point(const Revision* revision) {
  const Span point = revision->sync_point;
  const double seconds =
      (double)joined(point, "SYNC_POINT_HIGH", "SYNC_POINT_LOW") / revision->from_rate;
  const bool is_absolute = span_is(text_of(point, "SYNC_POINT_TYPE"), "ABSOLUTE");
  return metadata_frames(revision->output, seconds - (is_absolute ? 0.0 : revision->to->start_s));
}

typedef struct {
  uint64_t stamp;
  uint64_t reference;
} Times;

/// Sets `*number`, which holds the element's value, to what it should be.
static void revise_number(const Revision* revision, Times times, Span name, uint64_t* number) {
  const Destination* const to = revision->to;
  if (span_is(name, "FILE_SAMPLE_RATE") || span_is(name, "TIMESTAMP_SAMPLE_RATE")) {
    *number = *number == revision->from_rate ? to->rate : *number;
  } else if (span_is(name, "AUDIO_BIT_DEPTH")) {
    *number = to->bits;
  } else if (span_is(name, "TIMESTAMP_SAMPLES_SINCE_MIDNIGHT_HI")) {
    *number = times.stamp >> 32;
  } else if (span_is(name, "TIMESTAMP_SAMPLES_SINCE_MIDNIGHT_LO")) {
    *number = times.stamp & UINT32_MAX;
  } else if (span_is(name, "BWF_TIME_REFERENCE_HIGH")) {
    *number = times.reference >> 32;
  } else if (span_is(name, "BWF_TIME_REFERENCE_LOW")) {
    *number = times.reference & UINT32_MAX;
  } else if (span_is(name, "SYNC_POINT_HIGH")) {
    *number = moved_sync_point(revision) >> 32;
  } else if (span_is(name, "SYNC_POINT_LOW")) {
    *number = moved_sync_point(revision) & UINT32_MAX;
  } else if (span_is(name, "SYNC_POINT_EVENT_DURATION")) {
    *number = metadata_frames(revision->output, (double)*number / revision->from_rate);
  }
}

static bool is_loudness(Span name) {
  span_take(&name, span_starts_with(name, "BWF_") ? 4 : 0);
  for (size_t i = 0; i < COUNT_OF(loudness_names); ++i) {
    if (span_is(name, loudness_names[i])) {
      return true;
    }
  }
  return false;
}

/// A time stamp at a rate other than the file's keeps that rate.
static Times times_of(const Revision* revision) {
  const Destination* const to = revision->to;
  const uint64_t stamp = joined(revision->xml, "TIMESTAMP_SAMPLES_SINCE_MIDNIGHT_HI",
                                "TIMESTAMP_SAMPLES_SINCE_MIDNIGHT_LO");
  const uint64_t reference =
      joined(revision->xml, "BWF_TIME_REFERENCE_HIGH", "BWF_TIME_REFERENCE_LOW");
  const uint32_t stamp_rate = (uint32_t)number_in(text_of(revision->xml, "TIMESTAMP_SAMPLE_RATE"));
  const bool has_own_rate = stamp_rate != 0 && stamp_rate != revision->from_rate;
  return (Times){has_own_rate
                     ? stamp + (uint64_t)(to->start_s * stamp_rate)
                     : broadcast_time_reference(revision->output, stamp, revision->from_rate, to),
                 broadcast_time_reference(revision->output, reference, revision->from_rate, to)};
}

Span ixml_revise(Metadata* output, Span xml, uint32_t from_rate, const Destination* to) {
  Revision revision = {.output = output, .to = to, .from_rate = from_rate, .xml = xml};
  const Times times = times_of(&revision);
  Buffer out = {0};
  size_t copied = 0;
  for (Span rest = xml; rest.size > 0;) {
    const Span name = take_markup(&rest);
    Span after = rest;
    const Span text = span_take_until(&after, '<');
    const bool is_leaf = span_starts_with(after, "/") &&
                         span_equals(span_from(span_take_until(&after, '>'), 1), name);
    const size_t text_offset = xml.size - rest.size;
    uint64_t number = number_in(text);
    if (span_is(name, "SYNC_POINT")) {
      revision.sync_point = span_part(rest, 0, NEARBY_BYTES);
    } else if (is_leaf && !to->keeps_level && is_loudness(name)) {
      names_add(&output->outdated, "the loudness in iXML");
      buffer_put(&out, span_part(xml, copied, text_offset - name.size - 2 - copied));
      copied = xml.size - after.size;
      rest = after;
    } else if (is_leaf && text.size > 0) {
      revise_number(&revision, times, name, &number);
    }
    if (number != number_in(text)) {
      char digits[24];
      snprintf(digits, sizeof(digits), "%" PRIu64, number);
      buffer_put(&out, span_part(xml, copied, text_offset - copied));
      buffer_put_text(&out, digits);
      copied = text_offset + text.size;
    }
  }
  buffer_put(&out, span_from(xml, copied));
  return metadata_keep(output, &out);
}
