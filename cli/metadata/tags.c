// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "metadata/tags.h"

#include "text/text.h"

#include <stdint.h>
#include <string.h>

const TagKind tag_kinds[TAG_COUNT] = {
    {SF_STR_TITLE, "INAM"},     {SF_STR_ARTIST, "IART"},  {SF_STR_ALBUM, "IPRD"},
    {SF_STR_DATE, "ICRD"},      {SF_STR_GENRE, "IGNR"},   {SF_STR_TRACKNUMBER, "ITRK"},
    {SF_STR_COPYRIGHT, "ICOP"}, {SF_STR_COMMENT, "ICMT"},
};

/// WAV files often have Latin-1, which FLAC and Ogg must not be given.
static bool copy_as_utf8(char copy[TAG_MAX_BYTES + 1], const char* tag) {
  Text text;
  const bool fits =
      text_decode(&text, tag, strlen(tag)) == TEXT_OK && strlen(text.chars) <= TAG_MAX_BYTES;
  if (fits) {
    memcpy(copy, text.chars, strlen(text.chars) + 1);
  }
  text_free(&text);
  return fits;
}

static bool has_studio_data(SNDFILE* file) {
  SF_BROADCAST_INFO broadcast;
  SF_INSTRUMENT loops;
  uint32_t markers = 0;
  sf_command(file, SFC_GET_CUE_COUNT, &markers, sizeof(markers));
  return markers > 0 || sf_command(file, SFC_GET_BROADCAST_INFO, &broadcast, sizeof(broadcast)) ||
         sf_command(file, SFC_GET_INSTRUMENT, &loops, sizeof(loops));
}

void tags_read(Tags* tags, SNDFILE* file) {
  *tags = (Tags){.has_more = has_studio_data(file)};
  for (size_t i = 0; i < TAG_COUNT; ++i) {
    const char* const tag = sf_get_string(file, tag_kinds[i].sndfile_type);
    if (tag && !copy_as_utf8(tags->texts[i], tag)) {
      tags->has_more = true;
    }
  }
}

void tags_write(const Tags* tags, SNDFILE* file) {
  for (size_t i = 0; i < TAG_COUNT; ++i) {
    if (*tags->texts[i]) {
      sf_set_string(file, tag_kinds[i].sndfile_type, tags->texts[i]);
    }
  }
}
