// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Looks a tag up in each better scheme, by binary search.

#include "media/metadata/repeats.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

/// A value with more separators than this in its first part counts as different, and is kept.
enum { MAX_SEPARATORS = 32 };

/// Matches the tags whose values begin with the first `length` bytes of its own.
typedef struct {
  Scheme scheme;
  const Tag* tag;
  size_t length;
  bool is_exact; ///< Whether they must also end there.
} TagQuery;

static int compare_to_query(const void* key, const void* element) {
  const TagQuery* const query = key;
  const Tag* const tag = element;
  int order = (int)query->scheme - (int)tag->origin.scheme;
  order = order ? order : strcasecmp(query->tag->name, tag->name);
  order = order ? order : strncmp(query->tag->value, tag->value, query->length);
  return order == 0 && query->is_exact && tag->value[query->length] ? -1 : order;
}

static int compare_tags(const void* first, const void* second) {
  const Tag* const tag = first;
  return compare_to_query(&(TagQuery){tag->origin.scheme, tag, PTRDIFF_MAX, false}, second);
}

TagIndex tag_index_new(Arena* arena, const Metadata* metadata) {
  Tag* const sorted = arena_array(arena, metadata->tag_count, sizeof(Tag));
  if (!sorted || metadata->tag_count == 0) {
    return (TagIndex){0};
  }
  memcpy(sorted, metadata->tags, metadata->tag_count * sizeof(Tag));
  qsort(sorted, metadata->tag_count, sizeof(Tag), compare_tags);
  return (TagIndex){sorted, metadata->tag_count};
}

static bool has(TagIndex index, TagQuery query) {
  return index.count > 0 &&
         bsearch(&query, index.sorted, index.count, sizeof(Tag), compare_to_query) != NULL;
}

/// Lesser schemes cut values short, or join several with "; ".
static bool is_said_in(TagIndex index, Scheme scheme, const Tag* tag) {
  bool is_said = has(index, (TagQuery){scheme, tag, strlen(tag->value), false});
  const char* separator = strstr(tag->value, "; ");
  for (int i = 0; !is_said && separator && i < MAX_SEPARATORS; ++i) {
    is_said = has(index, (TagQuery){scheme, tag, (size_t)(separator - tag->value), true});
    separator = strstr(separator + 1, "; ");
  }
  return is_said;
}

TagStanding tag_index_compare(TagIndex index, const Tag* tag) {
  TagStanding standing = TAG_IS_FIRST;
  for (Scheme scheme = 0; scheme < tag->origin.scheme && standing != TAG_REPEATS; ++scheme) {
    if (has(index, (TagQuery){scheme, tag, 0, false})) {
      standing = is_said_in(index, scheme, tag) ? TAG_REPEATS : TAG_DIFFERS;
    }
  }
  return standing;
}
