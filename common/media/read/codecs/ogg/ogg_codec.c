// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The audio of one link of an Ogg chain, trimmed at both ends as its granule positions say.

#include "media/read/codecs/ogg/ogg_link.h"

#include <stdlib.h>

enum {
  MAX_PAGE_PACKETS = 256,
  PRE_ROLL_FRAMES = 96000, ///< Vorbis needs one packet, but the state of Opus only fades.
};

/// Times are in granules, from the first packet of audio on.
typedef struct {
  OggLink link;
  const OggMapping* mapping;
  void* state;
  OggTiming timing;
  ogg_packet packets[MAX_PAGE_PACKETS]; ///< Those that end on the present page.
  long durations[MAX_PAGE_PACKETS];
  size_t count;
  size_t next;
  int64_t time; ///< Of the next packet.
  int64_t keep_from;
  int64_t keep_to;
  int64_t last_granule; ///< The position that the page before stated.
  bool has_audio_page;
} Ogg;

static OpenResult read_headers(Ogg* ogg, Stream* stream) {
  for (HeaderResult result = HEADER_MORE; result != HEADER_LAST;) {
    ogg_packet packet;
    const int status = ogg_stream_packetout(&ogg->link.packets, &packet);
    if (status == 0 && !ogg_link_next_page(&ogg->link, stream)) {
      return byte_source_reaches(stream->source, stream->position + 1) ? OPEN_DAMAGED : OPEN_CUT;
    }
    if (status > 0) {
      result = ogg->mapping->read_header(ogg->state, &packet, stream, &ogg->timing);
    }
    if (status < 0 || result == HEADER_BAD) {
      return OPEN_DAMAGED;
    }
  }
  return OPENED;
}

/// The first page states less than its packets hold if their start is to go, and the last if their
/// end is. No encoder pads by more than two packets, so a false position can take no more.
static void find_trims(Ogg* ogg, int64_t total) {
  const int64_t granule = ogg_page_granulepos(&ogg->link.page);
  const bool is_usable = granule > 0 && granule >= ogg->last_granule && !ogg->link.has_lost_pages;
  const int64_t excess = is_usable ? total - (granule - ogg->last_granule) : 0;
  ogg->keep_to = INT64_MAX;
  if (excess > 0 && ogg->link.has_end_mark) {
    int64_t most = 0;
    for (size_t i = ogg->count > 2 ? ogg->count - 2 : 0; i < ogg->count; ++i) {
      most += ogg->durations[i] > 0 ? ogg->durations[i] : 0;
    }
    ogg->keep_to = ogg->time + total - (excess < most ? excess : most);
  } else if (excess > 0 && !ogg->has_audio_page) {
    ogg->keep_from += excess;
  }
  ogg->last_granule = granule >= 0 ? granule : ogg->last_granule;
  ogg->has_audio_page = true;
}

static void gather_packets(Ogg* ogg) {
  int64_t total = 0;
  ogg->count = ogg->next = 0;
  for (int status = 1; status != 0 && ogg->count < MAX_PAGE_PACKETS;) {
    ogg_packet* const packet = &ogg->packets[ogg->count];
    status = ogg_stream_packetout(&ogg->link.packets, packet);
    if (status > 0 && packet->bytes > 0) {
      const long duration = ogg->mapping->duration ? ogg->mapping->duration(ogg->state, packet) : 0;
      ogg->durations[ogg->count++] = duration;
      total += duration > 0 ? duration : 0;
    }
  }
  if (ogg->count > 0) {
    find_trims(ogg, total);
  }
}

static OpenResult ogg_open(Stream* stream) {
  Ogg* const ogg = stream->state;
  OpenResult opening = ogg_link_open(&ogg->link, stream, &ogg->mapping);
  if (opening != OPENED) {
    return opening;
  }
  ogg->state = calloc(1, ogg->mapping->state_size);
  opening = ogg->state ? read_headers(ogg, stream) : stream_no_memory(stream);
  if (opening == OPENED) {
    ogg->keep_from = ogg->timing.pre_skip;
    gather_packets(ogg);
  }
  return opening;
}

/// What is kept of the next packet, which may be nothing.
static DecodedBlock decode_packet(Ogg* ogg, Stream* stream) {
  const int64_t unit = ogg->timing.granules_per_frame ? ogg->timing.granules_per_frame : 1;
  const long duration = ogg->durations[ogg->next];
  ogg_packet* const packet = &ogg->packets[ogg->next++];
  DecodedBlock block = {NULL, (uint64_t)(duration / unit)};
  stream->coded_bytes += ogg->mapping->duration ? (uint64_t)packet->bytes : 0;
  const bool is_decoded = stream->unwanted < PRE_ROLL_FRAMES || !ogg->mapping->duration;
  if (duration < 0 || (is_decoded && !ogg->mapping->decode(ogg->state, packet, &block))) {
    stream_warn_skipped(stream, packet->bytes);
    ogg->time += duration > 0 ? duration : 0;
    return (DecodedBlock){0};
  }
  if (block.frames == 0 && stream->unwanted >= (uint64_t)duration) {
    block = (DecodedBlock){
        NULL, (uint64_t)(duration / unit)}; // libvorbis gives none for its first packet.
  }
  const int64_t start = ogg->time;
  ogg->time += (int64_t)block.frames * unit;
  const int64_t from = (start > ogg->keep_from ? start : ogg->keep_from) / unit;
  const int64_t to = (ogg->time < ogg->keep_to ? ogg->time : ogg->keep_to) / unit;
  if (from >= to) {
    return (DecodedBlock){0};
  }
  return (DecodedBlock){
      block.samples ? block.samples + (from - start / unit) * stream->shape.channels : NULL,
      (uint64_t)(to - from)};
}

static DecodedBlock ogg_decode(Stream* stream) {
  Ogg* const ogg = stream->state;
  DecodedBlock block = {0};
  while (block.frames == 0) {
    if (ogg->next < ogg->count) {
      block = decode_packet(ogg, stream);
    } else if (ogg_link_next_page(&ogg->link, stream)) {
      gather_packets(ogg);
    } else {
      if (!ogg->link.has_end_mark) {
        stream_warn_truncated(stream, FRAMES_UNKNOWN);
      }
      break;
    }
  }
  return block;
}

static void ogg_close(Stream* stream) {
  Ogg* const ogg = stream->state;
  if (ogg->state) {
    ogg->mapping->close(ogg->state);
  }
  free(ogg->state);
  ogg_link_close(&ogg->link);
}

const Codec ogg_codec = {sizeof(Ogg), ogg_open, ogg_decode, ogg_close};
