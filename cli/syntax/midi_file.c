// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Reads the header, and merges the tracks through a heap under one tempo map.

#include "syntax/midi_file.h"

#include "syntax/midi_overlaps.h"
#include "syntax/midi_track.h"
#include "syntax/scan.h"

#include <lv2/midi/midi.h>
#include <stdlib.h>

enum { CHUNK_HEAD_BYTES = 8, HEADER_BYTES = 6, RIFF_HEAD_BYTES = 20 };
enum { PEDAL_DOWN = 64 };

#define DEFAULT_QUARTER_S 0.5

const char* const midi_file_extensions[] = {".mid", ".midi", ".smf", ".kar", ".rmi", NULL};

static const uint8_t pedals[] = {LV2_MIDI_CTL_SUSTAIN, LV2_MIDI_CTL_SOSTENUTO};

/// Turns ticks into seconds, from the last change of tempo.
typedef struct {
  double tick_s;
  double ticks_per_quarter; ///< 0 where the file's tempos do not count.
  uint64_t since_tick;
  double since_s;
} TempoMap;

typedef struct {
  Span span;
  size_t at; ///< The next chunk.
  size_t track_count;
  MidiTrack tracks[MIDI_FILE_MAX_TRACKS];
  TempoMap tempo;
  Error damage; ///< Set if the file ends too soon.
  bool is_key_down[MIDI_CHANNELS][MIDI_KEYS];
  bool is_pedal_down[MIDI_CHANNELS][sizeof(pedals)];
} MidiFile;

/// The division is ticks to a quarter note, or minus the SMPTE frame rate and ticks to a frame.
static bool read_division(TempoMap* tempo, Span division, double bpm, Error* error) {
  if (division.bytes[0] < 0x80) {
    const double ticks = span_big(division, 0, 2);
    if (ticks == 0.0) {
      return error_fail(error, "the header gives a beat no ticks");
    }
    tempo->tick_s = (bpm > 0.0 ? 60.0 / bpm : DEFAULT_QUARTER_S) / ticks;
    tempo->ticks_per_quarter = bpm > 0.0 ? 0.0 : ticks;
    return true;
  }
  const int fps = 256 - division.bytes[0];
  if ((fps != 24 && fps != 25 && fps != 29 && fps != 30) || division.bytes[1] == 0) {
    return error_fail(error, "the header's SMPTE time has %d frames a second, of %d ticks", fps,
                      division.bytes[1]);
  }
  tempo->tick_s = 1.0 / ((fps == 29 ? 30000.0 / 1001.0 : fps) * division.bytes[1]);
  return bpm == 0.0 || error_fail(error, "the file counts SMPTE time, not beats; leave out bpm=");
}

static bool read_header(MidiFile* file, double bpm, Error* error) {
  const size_t start =
      SPAN_HAS(file->span, 0, "RIFF") && SPAN_HAS(file->span, 8, "RMIDdata") ? RIFF_HEAD_BYTES : 0;
  if (!SPAN_HAS(file->span, start, "MThd")) {
    return error_fail(error, "this is no Standard MIDI File, as it does not begin with 'MThd'");
  }
  const size_t body = start + CHUNK_HEAD_BYTES;
  const size_t length = span_big(file->span, start + 4, 4);
  if (length < HEADER_BYTES || !span_holds(file->span, body, length)) {
    return error_fail(error, "the header is cut short");
  }
  const uint32_t type = span_big(file->span, body, 2);
  file->track_count = span_big(file->span, body + 2, 2);
  file->at = body + length;
  if (type > 1) {
    return error_fail(error, "the file is of type %u; save it as type 0 or 1", type);
  }
  if (file->track_count > MIDI_FILE_MAX_TRACKS) {
    return error_fail(error, "the file has %zu tracks, and may have %d", file->track_count,
                      MIDI_FILE_MAX_TRACKS);
  }
  return read_division(&file->tempo, span_part(file->span, body + 4, 2), bpm, error);
}

static bool blame_track(size_t index, size_t at, Error* error) {
  return error_prefix(error, "track %zu, byte %zu: ", index + 1, at);
}

static bool advance(MidiFile* file, size_t index, Error* error) {
  MidiTrack* const track = &file->tracks[index];
  return midi_track_next(track, error) || blame_track(index, track->at, error);
}

/// Finds each track, past chunks of other kinds, and reads its first event.
static bool open_tracks(MidiFile* file, Error* error) {
  for (size_t index = 0; index < file->track_count;) {
    const size_t head = file->at;
    if (file->span.size - head < CHUNK_HEAD_BYTES) {
      if (!file->damage.status) {
        error_fail(&file->damage, "the file ends here, though its header counts %zu tracks",
                   file->track_count);
        blame_track(index, head, &file->damage);
      }
      file->track_count = index;
      break;
    }
    const size_t body = head + CHUNK_HEAD_BYTES;
    const size_t length = span_big(file->span, head + 4, 4);
    const bool is_cut = length > file->span.size - body;
    if (is_cut) {
      error_fail(&file->damage,
                 "the file is cut short or damaged: a chunk of %zu bytes has only %zu", length,
                 file->span.size - body);
      blame_track(index, head, &file->damage);
    }
    file->at = is_cut ? file->span.size : body + length;
    if (SPAN_HAS(file->span, head, "MTrk")) {
      file->tracks[index] =
          (MidiTrack){.file = file->span, .at = body, .end = file->at, .is_cut = is_cut};
      if (!advance(file, index++, error)) {
        return false;
      }
    }
  }
  return true;
}

static double seconds_at(const TempoMap* tempo, uint64_t tick) {
  return tempo->since_s + (double)(tick - tempo->since_tick) * tempo->tick_s;
}

static void change_tempo(TempoMap* tempo, const TrackEvent* event) {
  if (tempo->ticks_per_quarter > 0.0) {
    tempo->since_s = seconds_at(tempo, event->tick);
    tempo->since_tick = event->tick;
    tempo->tick_s = event->quarter_us * 1e-6 / tempo->ticks_per_quarter;
  }
}

static bool add(Melody* melody, MidiMessage message, Error* error) {
  if (!melody_reserve(melody, 1, error)) {
    return false;
  }
  melody->events[melody->count++] = (MelodyEvent){melody->length_s, message};
  return true;
}

static void note_what_is_down(MidiFile* file, const uint8_t bytes[3]) {
  const int type = bytes[0] & 0xF0;
  const int channel = bytes[0] & 0x0F;
  if (type == LV2_MIDI_MSG_NOTE_ON || type == LV2_MIDI_MSG_NOTE_OFF) {
    file->is_key_down[channel][bytes[1]] = type == LV2_MIDI_MSG_NOTE_ON;
  }
  for (size_t i = 0; i < sizeof(pedals); ++i) {
    if (type == LV2_MIDI_MSG_CONTROLLER && bytes[1] == pedals[i]) {
      file->is_pedal_down[channel][i] = bytes[2] >= PEDAL_DOWN;
    }
  }
}

static bool let_go(const MidiFile* file, Melody* melody, Error* error) {
  bool added = true;
  for (unsigned channel = 0; channel < MIDI_CHANNELS; ++channel) {
    for (unsigned key = 0; added && key < MIDI_KEYS; ++key) {
      const MidiMessage off = {{(uint8_t)(LV2_MIDI_MSG_NOTE_OFF | channel), (uint8_t)key, 0}, 3};
      added = !file->is_key_down[channel][key] || add(melody, off, error);
    }
    for (size_t i = 0; added && i < sizeof(pedals); ++i) {
      const MidiMessage up = {{(uint8_t)(LV2_MIDI_MSG_CONTROLLER | channel), pedals[i], 0}, 3};
      added = !file->is_pedal_down[channel][i] || add(melody, up, error);
    }
  }
  return added;
}

static bool play_event(MidiFile* file, const TrackEvent* event, double start_s, Melody* melody,
                       Error* error) {
  const double time_s = seconds_at(&file->tempo, event->tick);
  melody->length_s = start_s + time_s;
  if (time_s > MIDI_FILE_MAX_HOURS * 3600.0 || melody->length_s > SCAN_MAX_SECONDS) {
    return error_fail(error, "a MIDI file lasts at most %d hours, and a melody %g",
                      MIDI_FILE_MAX_HOURS, SCAN_MAX_SECONDS / 3600.0);
  }
  if (event->kind == TRACK_TEMPO) {
    change_tempo(&file->tempo, event);
  }
  if (event->kind != TRACK_MESSAGE) {
    return true;
  }
  note_what_is_down(file, event->message.bytes);
  return melody->count < MIDI_FILE_MAX_MESSAGES
             ? add(melody, event->message, error)
             : error_fail(error, "a melody holds at most %d MIDI messages", MIDI_FILE_MAX_MESSAGES);
}

/// Of events on one tick, those of the earlier track come first.
static bool comes_first(const MidiFile* file, size_t a, size_t b) {
  const uint64_t tick_a = file->tracks[a].event.tick;
  const uint64_t tick_b = file->tracks[b].event.tick;
  return tick_a < tick_b || (tick_a == tick_b && a < b);
}

/// Restores a binary heap of tracks, with the next to play on top, below the one at `at`.
static void sift_down(const MidiFile* file, size_t* heap, size_t count, size_t at) {
  const size_t track = heap[at];
  for (size_t child = 2 * at + 1; child < count; at = child, child = 2 * at + 1) {
    child += child + 1 < count && comes_first(file, heap[child + 1], heap[child]);
    if (comes_first(file, track, heap[child])) {
      break;
    }
    heap[at] = heap[child];
  }
  heap[at] = track;
}

static bool merge_tracks(MidiFile* file, Melody* melody, Error* error) {
  const double start_s = melody->length_s;
  size_t heap[MIDI_FILE_MAX_TRACKS];
  size_t count = file->track_count;
  for (size_t i = count; i-- > 0;) {
    heap[i] = i;
    sift_down(file, heap, count, i);
  }
  while (count > 0) {
    const MidiTrack* const track = &file->tracks[heap[0]];
    if (!play_event(file, &track->event, start_s, melody, error)) {
      return blame_track(heap[0], track->at, error);
    }
    if (track->event.kind == TRACK_END) {
      heap[0] = heap[--count];
    } else if (!advance(file, heap[0], error)) {
      return false;
    }
    sift_down(file, heap, count, 0);
  }
  return true;
}

static bool finish(const MidiFile* file, Melody* melody, size_t first, Error* error) {
  if (melody->count == first) {
    return error_fail(error, "%s",
                      file->damage.status ? file->damage.message : "the file has no notes");
  }
  return let_go(file, melody, error) && midi_separate_overlaps(melody, first, error);
}

bool midi_file_append(Melody* melody, const uint8_t* bytes, size_t size, Error* damage,
                      Error* error) {
  if (size > MIDI_FILE_MAX_BYTES) {
    return error_fail(error, "a MIDI file has at most %d MiB", MIDI_FILE_MAX_BYTES >> 20);
  }
  MidiFile* const file = calloc(1, sizeof(MidiFile));
  if (!file) {
    return error_no_memory(error);
  }
  file->span = (Span){bytes, size};
  const size_t earlier_count = melody->count;
  const bool added = read_header(file, melody->bpm, error) && open_tracks(file, error) &&
                     merge_tracks(file, melody, error) &&
                     finish(file, melody, earlier_count, error);
  *damage = file->damage;
  free(file);
  return added;
}
