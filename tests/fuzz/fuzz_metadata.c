// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Any bytes give metadata that packs for any container, and its pictures and title read back.

#include "fuzz.h"
#include "media/metadata/model/model.h"
#include "media/metadata/pack.h"
#include "media/read/framing/gap.h"
#include "media/read/framing/header.h"

#include <math.h>
#include <string.h>

static size_t read_at(void* file, uint64_t offset, void* bytes, size_t size) {
  const Span part = span_part(*(const Span*)file, offset, size);
  memcpy(bytes, part.bytes, part.size);
  return part.size;
}

static void* answer_as_ffmpeg(void* file, const char* const* arguments, size_t limit,
                              size_t* size) {
  (void)arguments;
  Buffer answer = {0};
  buffer_put(&answer, span_part(*(const Span*)file, 0, limit));
  *size = answer.size;
  return answer.bytes;
}

static Metadata* read_bytes(Span file, bool is_pipe) {
  Buffer copy = {0};
  buffer_put(&copy, file);
  ByteSource source = {
      .size = (int64_t)file.size, .buffer = copy.bytes, .window_end = (int64_t)file.size};
  Header header;
  header_read(&source, gap_pass_tags(&source, 0), &header);
  chunk_list_continue(&header.form, &source, true);
  InputBytes input = {&file,   is_pipe ? INPUT_SIZE_UNKNOWN : file.size,
                      read_at, answer_as_ffmpeg,
                      0,       &header.form,
                      44100,   2};
  Metadata* const metadata = metadata_read(&input, &(Error){0});
  REQUIRE(metadata);
  if (is_pipe) {
    input.size = file.size;
    metadata_read_late(metadata, &input);
  }
  buffer_free(&header.form.locations);
  buffer_free(&copy);
  return metadata;
}

static void check_reading_back(const PackedMetadata* packed, Container container) {
  Buffer file = {0};
  buffer_put_text(&file, container == CONTAINER_FLAC ? "fLaC" : "");
  buffer_put(&file, packed->head);
  Span bytes = buffer_span(&file);
  const InputBytes input = {&bytes, INPUT_SIZE_UNKNOWN, read_at, NULL, 0, NULL, 44100, 2};
  Metadata* const again = metadata_read(&input, &(Error){0});
  REQUIRE(again->picture_count >= packed->output->picture_count);
  for (size_t i = 0; i < packed->output->tag_count; ++i) {
    const Tag tag = packed->output->tags[i];
    REQUIRE(strcmp(tag.name, "TITLE") != 0 || !*tag.value || tag.is_copied ||
            metadata_find_tag(again, "TITLE"));
  }
  metadata_free(again);
  buffer_free(&file);
}

// The size chooses the output, so that the bytes stay those of a file.
int LLVMFuzzerTestOneInput(const uint8_t* bytes, size_t size) {
  Metadata* const metadata = read_bytes((Span){bytes, size}, size % 11 == 0);
  const bool is_cut = size % 3 == 0;
  const Destination to = {
      .container = size % 2 ? metadata->container : (Container)(size / 2 % (CONTAINER_MP3 + 1)),
      .rate = size % 5 < 2 ? 48000 : 44100,
      .channels = 2,
      .bits = 16,
      .start_s = is_cut ? 0.25 : 0.0,
      .length_s = size % 7 == 0 ? HUGE_VAL : 0.7,
      .cut_s = is_cut ? 0.7 : HUGE_VAL,
      .keeps_level = !is_cut,
  };
  PackedMetadata packed;
  REQUIRE(metadata_pack(&packed, metadata, &to, &(Error){0}));
  if (to.container == CONTAINER_FLAC || to.container == CONTAINER_MP3) {
    check_reading_back(&packed, to.container);
  }
  metadata_free_packed(&packed);
  metadata_free(metadata);
  return 0;
}
