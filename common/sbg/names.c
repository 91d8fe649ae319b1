// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "names.h"

#include "grow.h"
#include "text/text.h"

#include <search.h>
#include <string.h>

/// A block that is being expanded.
typedef struct {
  const SbgName* block;
  size_t next;
  int64_t time_ms;
} StackFrame;

static int compare(const void* a, const void* b) {
  return strcmp(((const SbgName*)a)->text, ((const SbgName*)b)->text);
}

SbgName* sbg_names_intern(SbgNames* names, const char* text, const SbgReport* report) {
  const size_t size = strlen(text) + 1;
  SbgName* const name = calloc(1, sizeof(*name) + size);
  SbgName* const* found = NULL;
  if (name) {
    memcpy(name->text, text, size);
    found = tsearch(name, &names->tree, compare);
  }
  if (found && *found == name) {
    name->older = names->newest;
    names->newest = name;
    return name;
  }
  free(name);
  if (!found) {
    sbg_say(report, SBG_ERROR, "out of memory");
    return NULL;
  }
  return *found;
}

void sbg_names_free(SbgNames* names) {
  while (names->newest) {
    SbgName* const name = names->newest;
    names->newest = name->older;
    tdelete(name, &names->tree, compare);
    free(name->calls);
    free(name);
  }
}

bool sbg_name_add_call(SbgName* block, SbgCall call, const SbgReport* report) {
  SbgCall* const calls = sbg_grow(block->calls, block->call_count, sizeof(*calls), report);
  if (!calls) {
    return false;
  }
  block->calls = calls;
  calls[block->call_count++] = call;
  return true;
}

static bool refuse_undefined(const SbgNames* names, const char* text, const SbgReport* report) {
  for (const SbgName* name = names->newest; name; name = name->older) {
    if (name->meaning != SBG_UNDEFINED && text_is(name->text, text)) {
      return SBG_FAIL(report, SBG_WORD " is not defined; did you mean " SBG_WORD "?", text,
                      name->text);
    }
  }
  return SBG_FAIL(report,
                  SBG_WORD " is not defined; define it before its use, as in '%.60s: 200+10/20', "
                           "or with '-' for silence",
                  text, text);
}

static bool may_enter(const StackFrame* stack, size_t depth, const SbgName* block,
                      const SbgReport* report) {
  for (size_t i = 0; i < depth; ++i) {
    if (stack[i].block == block) {
      return SBG_FAIL(report, "block " SBG_WORD " calls itself; write its repeats out",
                      block->text);
    }
  }
  return depth < SBG_MAX_NESTING ||
         SBG_FAIL(report, "block " SBG_WORD " is nested past the limit of %d; use fewer levels",
                  block->text, SBG_MAX_NESTING);
}

bool sbg_names_expand(const SbgNames* names, const SbgCall* call, SbgSequence* sequence,
                      const SbgReport* report) {
  StackFrame stack[SBG_MAX_NESTING];
  size_t depth = 0;
  for (;;) {
    SbgReport at_call = *report;
    at_call.line = call->line;
    SbgCue cue = call->cue;
    cue.time_ms += depth ? stack[depth - 1].time_ms : 0;
    cue.tone_set = call->name->tone_set;

    if (call->name->meaning == SBG_UNDEFINED) {
      return refuse_undefined(names, call->name->text, &at_call);
    }
    if (call->name->meaning == SBG_BLOCK) {
      if (!may_enter(stack, depth, call->name, &at_call)) {
        return false;
      }
      stack[depth++] = (StackFrame){.block = call->name, .time_ms = cue.time_ms};
    } else if (!sbg_sequence_add_cue(sequence, cue, report)) {
      return false;
    }

    while (depth > 0 && stack[depth - 1].next == stack[depth - 1].block->call_count) {
      --depth;
    }
    if (depth == 0) {
      return true;
    }
    call = &stack[depth - 1].block->calls[stack[depth - 1].next++];
  }
}
