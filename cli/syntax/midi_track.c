// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Delta times, running status and meta events.

#include "syntax/midi_track.h"

#include <lv2/midi/midi.h>

enum { STATUS_BIT = 0x80, SYSEX = 0xF0, ESCAPE = 0xF7, META = 0xFF };
enum { META_END_OF_TRACK = 0x2F, META_TEMPO = 0x51, TEMPO_BYTES = 3 };

static bool need(MidiTrack* track, size_t size, Error* error) {
  track->has_run_out = size > track->end - track->at;
  return !track->has_run_out ||
         (!track->is_cut && error_fail(error, "the track ends inside this event"));
}

/// A variable-length quantity: seven bits a byte, and the top bit set in all but the last.
static bool read_quantity(MidiTrack* track, uint32_t* quantity, Error* error) {
  *quantity = 0;
  for (int i = 0; i < 4; ++i) {
    if (!need(track, 1, error)) {
      return false;
    }
    const uint8_t byte = track->file.bytes[track->at++];
    *quantity = *quantity << 7 | (byte & 0x7FU);
    if (!(byte & STATUS_BIT)) {
      return true;
    }
  }
  return error_fail(error, "a time or length has more than 4 bytes");
}

static bool read_channel_message(MidiTrack* track, Error* error) {
  const uint8_t status = track->running_status;
  if (!status) {
    return error_fail(error, "a message has no status byte, and follows none");
  }
  const int type = status & 0xF0;
  const bool is_short = type == LV2_MIDI_MSG_PGM_CHANGE || type == LV2_MIDI_MSG_CHANNEL_PRESSURE;
  MidiMessage message = {{status}, is_short ? 2 : 3};
  if (!need(track, message.size - 1U, error)) {
    return false;
  }
  for (size_t i = 1; i < message.size; ++i) {
    message.bytes[i] = track->file.bytes[track->at++];
    if (message.bytes[i] & STATUS_BIT) {
      return error_fail(error, "a message has the data byte %d, which is over 127",
                        message.bytes[i]);
    }
  }
  if (type == LV2_MIDI_MSG_NOTE_ON && message.bytes[2] == 0) { // LV2 forbids this form.
    message.bytes[0] = (uint8_t)(LV2_MIDI_MSG_NOTE_OFF | (status & 0x0F));
  }
  track->event.kind = TRACK_MESSAGE;
  track->event.message = message;
  return true;
}

/// Steps over a length and that many bytes.
static bool skip_body(MidiTrack* track, uint32_t* size, Error* error) {
  if (!read_quantity(track, size, error) || !need(track, *size, error)) {
    return false;
  }
  track->at += *size;
  return true;
}

static bool read_meta(MidiTrack* track, bool* matters, Error* error) {
  if (!need(track, 1, error)) {
    return false;
  }
  const uint8_t type = track->file.bytes[track->at++];
  uint32_t size = 0;
  if (!skip_body(track, &size, error)) {
    return false;
  }
  *matters = type == META_TEMPO || type == META_END_OF_TRACK;
  track->event.kind = type == META_TEMPO ? TRACK_TEMPO : TRACK_END;
  if (type != META_TEMPO) {
    return true;
  }
  if (size < TEMPO_BYTES) {
    return error_fail(error, "a tempo has %u bytes, not %d", size, TEMPO_BYTES);
  }
  track->event.quarter_us = span_big(track->file, track->at - size, TEMPO_BYTES);
  return track->event.quarter_us > 0 || error_fail(error, "a tempo gives a beat no time");
}

// By the standard, meta and system-exclusive events cancel the running status. Some programs write
// as if they did not, and keeping it harms no file.
static bool read_event(MidiTrack* track, bool* matters, Error* error) {
  uint32_t delta = 0;
  if (!read_quantity(track, &delta, error)) {
    return false;
  }
  track->event.tick += delta;
  if (!need(track, 1, error)) {
    return false;
  }
  const uint8_t first = track->file.bytes[track->at];
  track->at += (first & STATUS_BIT) != 0;
  *matters = first < SYSEX;
  if (first < SYSEX) {
    track->running_status = first & STATUS_BIT ? first : track->running_status;
    return read_channel_message(track, error);
  }
  if (first == SYSEX || first == ESCAPE) {
    return skip_body(track, &(uint32_t){0}, error);
  }
  return first == META ? read_meta(track, matters, error)
                       : error_fail(error, "the status byte 0x%02X has no place in a file", first);
}

bool midi_track_next(MidiTrack* track, Error* error) {
  for (bool matters = false; !matters;) {
    const size_t start = track->at;
    if (start == track->end) { // Not every program writes the closing event.
      track->event.kind = TRACK_END;
      break;
    }
    if (!read_event(track, &matters, error)) {
      track->at = start;
      track->event.kind = TRACK_END;
      return track->is_cut && track->has_run_out;
    }
  }
  return true;
}
