// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "packet.h"

#include <string.h>

int64_t sbg_packet_start_ms(const SbgPacketHeader* header, const SbgSequence* sequence) {
  return sbg_sequence_start_ms(sequence,
                               header->follows_clock ? header->now_ms : sequence->first_ms);
}

static void hear_errors(void* context, SbgSeverity severity, unsigned line, const char* text) {
  const SbgReport* const report = context;
  if (severity == SBG_ERROR) {
    report->hear(report->listener, severity, line, text);
  }
}

static bool read_files(SbgParser* parser, const char* bytes, size_t size) {
  bool valid = true;
  for (size_t at = sizeof(SbgPacketHeader); valid && at < size;) {
    uint32_t length = UINT32_MAX;
    if (size - at >= sizeof(length)) {
      memcpy(&length, bytes + at, sizeof(length));
      at += sizeof(length);
    }
    valid = length <= size - at ? sbg_parser_read(parser, bytes + at, length)
                                : SBG_FAIL(&parser->report, "is cut short");
    at += length;
  }
  return valid;
}

bool sbg_packet_read(SbgSequence* sequence, SbgPacketHeader* header, const void* bytes, size_t size,
                     SbgReport report) {
  const bool is_packet =
      size >= sizeof(*header) && memcmp(bytes, SBG_PACKET_MAGIC, sizeof(header->magic)) == 0;
  *header = (SbgPacketHeader){0};
  if (is_packet) {
    memcpy(header, bytes, sizeof(*header));
    header->now_ms %= SBG_DAY_MS;
  }
  SbgParser parser;
  sbg_parser_init(&parser, sequence, header->now_ms,
                  is_packet ? (SbgReport){.hear = hear_errors, .listener = &report} : report);
  const bool valid =
      (is_packet ? read_files(&parser, bytes, size) : sbg_parser_read(&parser, bytes, size)) &&
      sbg_parser_finish(&parser);
  sbg_parser_free(&parser);
  return valid;
}
