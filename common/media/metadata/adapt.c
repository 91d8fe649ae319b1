// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Decides for each block whether it is copied, revised, made anew or dropped.

#include "media/metadata/adapt.h"

#include "media/metadata/chunks/chunks.h"
#include "media/metadata/repeats.h"
#include "media/metadata/xiph/xiph.h"

#include <strings.h>

typedef struct {
  Metadata* output;
  const Metadata* input;
  const Destination* to;
  uint32_t from_rate;
  Scheme id3_version;
  const char** values; ///< For each tag, as revise_tag() has it.
  bool* is_copied;     ///< For each block, by its number.
} Adaptation;

/// A file may have tags of both versions, but gets only one.
static Scheme first_id3_version(const Metadata* input) {
  for (size_t i = 0; i < input->block_count; ++i) {
    const Scheme scheme = input->blocks[i].scheme;
    if (scheme == SCHEME_ID3V23 || scheme == SCHEME_ID3V24) {
      return scheme;
    }
  }
  return SCHEME_ID3V24;
}

static bool has_place(const Adaptation* job, const MetadataBlock* block) {
  const Scheme scheme = block->scheme;
  const bool is_id3 = scheme == job->id3_version;
  const bool is_own = job->input->container == job->to->container;
  switch (job->to->container) {
  case CONTAINER_WAV:
    return is_id3 || scheme == SCHEME_RIFF || (scheme == SCHEME_INFO && is_own);
  case CONTAINER_W64:
    return scheme == SCHEME_W64 || (scheme == SCHEME_RIFF && span_is(block->id, "bext"));
  case CONTAINER_AIFF:
    return is_id3 || scheme == SCHEME_AIFF;
  case CONTAINER_CAF:
    return scheme == SCHEME_CAF;
  case CONTAINER_FLAC:
    return scheme == SCHEME_FLAC || scheme == SCHEME_VORBIS;
  case CONTAINER_OGG:
    return scheme == SCHEME_VORBIS;
  case CONTAINER_MP3:
    return is_id3 || scheme == SCHEME_APE || scheme == SCHEME_ID3V1;
  default:
    return false;
  }
}

typedef Span (*Reviser)(Metadata* output, Span data, uint32_t from_rate, const Destination* to);

static Reviser reviser_of(const MetadataBlock* block) {
  if (block->scheme == SCHEME_FLAC) {
    return span_number(block->id, 0, 1, BIG) == FLAC_CUESHEET ? cuesheet_revise : NULL;
  }
  if (block->scheme == SCHEME_RIFF && span_is(block->id, "bext")) {
    return broadcast_revise_bext;
  }
  if (block->scheme == SCHEME_RIFF && span_is(block->id, "cart")) {
    return broadcast_revise_cart;
  }
  return span_starts_with(block->id, "iXML") && block->scheme != SCHEME_APE ? ixml_revise : NULL;
}

static unsigned unmet_needs(const Adaptation* job) {
  const Destination* const to = job->to;
  return NEEDS_BYTES | (to->keeps_level ? 0U : NEEDS_LEVEL) |
         (to->start_s == 0.0 ? 0U : NEEDS_START) | (to->rate == job->from_rate ? 0U : NEEDS_RATE) |
         (to->channels == job->input->channels ? 0U : NEEDS_CHANNELS);
}

/// A block with a tag that must change is not copied, and its tags are written anew.
static void revise_tags(Adaptation* job) {
  const Metadata* const input = job->input;
  for (size_t i = 0; i < input->block_count; ++i) {
    job->is_copied[i + 1] = has_place(job, &input->blocks[i]);
  }
  for (size_t i = 0; i < input->tag_count; ++i) {
    const Tag* const tag = &input->tags[i];
    job->values[i] = revise_tag(job->output, tag, job->from_rate, job->to);
    if (job->values[i] != tag->value && tag->origin.block > 0 &&
        !reviser_of(&input->blocks[tag->origin.block - 1])) {
      job->is_copied[tag->origin.block] = false;
    }
  }
}

static void adapt_block(Adaptation* job, size_t number, bool markers_move) {
  Metadata* const output = job->output;
  MetadataBlock block = job->input->blocks[number - 1];
  const Reviser revise = reviser_of(&block);
  const bool is_outdated = block.traits & unmet_needs(job);
  const bool is_made_anew = markers_move && (block.traits & HOLDS_MARKERS) && !revise;
  // A chapter of ID3 and the instrument of AIFF take the rest of their fields along.
  const bool keeps_more = is_made_anew && job->is_copied[number] &&
                          (span_is(block.id, "INST") ||
                           (span_is(block.id, "CHAP") && job->to->container == CONTAINER_MP3));

  job->is_copied[number] &= !is_outdated && !is_made_anew;
  if (job->is_copied[number]) {
    block.data = revise ? revise(output, block.data, job->from_rate, job->to) : block.data;
    metadata_add_block(output, block);
  } else if (is_outdated) {
    names_add(&output->outdated, block.name);
  } else if (!(block.traits & TRANSLATED)) {
    metadata_leave_out(output, block.name);
  } else if ((block.traits & HAS_MORE) && !keeps_more) {
    metadata_leave_out(output, metadata_format(output, "part of %s", block.name));
  }
}

/// A value that differs is kept as a further one, except that of ID3v1, which is as likely to be a
/// garbled copy.
static bool is_repeat(const Adaptation* job, TagIndex tags, const Tag* tag) {
  const TagStanding standing = tag_index_compare(tags, tag);
  if (standing == TAG_DIFFERS && tag->origin.scheme == SCHEME_ID3V1) {
    metadata_leave_out(job->output, metadata_format(job->output, "another %s in ID3v1", tag->name));
    return true;
  }
  return standing == TAG_REPEATS;
}

static void adapt_tags(Adaptation* job) {
  const Metadata* const input = job->input;
  const Container container = job->to->container;
  // In Vorbis comments this is the usual name for a comment.
  const bool describes_as_comment = container != CONTAINER_FLAC && container != CONTAINER_OGG &&
                                    !metadata_find_tag(input, "COMMENT");
  const TagIndex tags = tag_index_new(&job->output->arena, input);
  for (size_t i = 0; i < input->tag_count; ++i) {
    Tag tag = input->tags[i];
    tag.is_copied = job->is_copied[tag.origin.block];
    if (!job->values[i]) {
      names_add(&job->output->outdated, tag.name);
    } else if (tag.is_copied || !is_repeat(job, tags, &tag)) {
      const bool is_comment = describes_as_comment && tag.origin.scheme == SCHEME_VORBIS &&
                              strcasecmp(tag.name, "DESCRIPTION") == 0;
      tag.name = is_comment ? "COMMENT" : tag.name;
      tag.value = job->values[i];
      tag.origin.block = 0;
      if (convert_gain_tag(job->output, input, &tag, job->to)) {
        metadata_add_tag(job->output, tag);
      }
    }
  }
}

static void adapt_pictures(Adaptation* job) {
  for (size_t i = 0; i < job->input->picture_count; ++i) {
    Picture picture = job->input->pictures[i];
    if (!job->is_copied[picture.origin.block]) {
      picture.origin.block = 0;
      metadata_add_picture(job->output, picture);
    }
  }
}

void metadata_adapt(Metadata* output, const Metadata* input, const Destination* to) {
  output->container = to->container;
  output->rate = to->rate;
  Adaptation job = {
      .output = output,
      .input = input,
      .to = to,
      .from_rate = input->rate > 0 ? input->rate : to->rate,
      .id3_version = first_id3_version(input),
      .values = arena_array(&output->arena, input->tag_count, sizeof(char*)),
      .is_copied = arena_array(&output->arena, input->block_count + 1, sizeof(bool)),
  };
  if (!job.values || !job.is_copied) {
    return;
  }
  revise_tags(&job);
  const bool markers_move = markers_must_move(input, to);
  for (size_t number = 1; number <= input->block_count; ++number) {
    adapt_block(&job, number, markers_move);
  }
  adapt_tags(&job);
  adapt_pictures(&job);
  move_markers(output, input, job.is_copied, to);
}
