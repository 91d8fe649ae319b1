// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "parser.h"

#include "options.h"
#include "sbagenx.h"
#include "schedule.h"
#include "table.h"
#include "text/number.h"
#include "text/text.h"
#include "tone_set.h"

#include <string.h>

static bool is_letter(char c) {
  return text_lower(c) >= 'a' && text_lower(c) <= 'z';
}

/// The length of the name that `text` starts with, or 0.
static size_t name_length(const char* text) {
  size_t length = is_letter(*text);
  while (length > 0 && (is_letter(text[length]) || number_is_digit(text[length]) ||
                        text[length] == '_' || text[length] == '-')) {
    ++length;
  }
  return length;
}

static bool parse_time(SbgParser* parser, const char* word, int64_t* time_ms) {
  const SbgReport* const report = &parser->report;
  const char* rest = word;
  bool valid = true;
  if (*rest == '+') {
    *time_ms = parser->open_block ? 0 : parser->anchor_ms;
    if (*time_ms == SBG_NO_TIME) {
      return SBG_FAIL(report, SBG_WORD " has no time to count from; write 'NOW%.60s'", word, word);
    }
  } else if (parser->open_block) {
    return SBG_FAIL(report,
                    SBG_WORD " is inside block " SBG_WORD ", where times start with '+'; "
                             "or is the '}' missing?",
                    word, parser->open_block->text);
  } else {
    *time_ms = parser->now_ms;
    valid = text_skip(&rest, "now") || sbg_clock_scan(&rest, time_ms);
    parser->anchor_ms = *time_ms;
  }

  while (valid && *rest) {
    int64_t offset_ms = 0;
    valid = text_skip(&rest, "+") && sbg_clock_scan(&rest, &offset_ms);
    *time_ms += offset_ms;
  }
  return valid || SBG_FAIL(report,
                           SBG_WORD " is neither a time (h:m or h:m:s up to 23:59:59, NOW, +h:m) "
                                    "nor a name of letters and digits with a colon",
                           word);
}

static bool parse_marker(const char* word, SbgCue* cue, const SbgReport* report) {
  static const char ins[] = "<-=";
  static const char outs[] = ">-=";
  const char* const in = strchr(ins, word[0]);
  const char* const out = strlen(word) == 2 ? strchr(outs, word[1]) : NULL;
  if (!in || !out) {
    return SBG_FAIL(report,
                    SBG_WORD " is neither a name nor a marker such as ==, -- or <>; "
                             "tone specs go in a definition",
                    word);
  }
  cue->in = (SbgFade)(in - ins);
  cue->out = (SbgFade)(out - outs);
  return true;
}

static bool parse_time_line(SbgParser* parser, char* line) {
  const SbgReport* const report = &parser->report;
  SbgCall call = {.cue = {.in = SBG_KEEP_PITCH, .out = SBG_KEEP_PITCH}, .line = report->line};
  const char* const time = text_next_word(&line);
  if (!parse_time(parser, time, &call.cue.time_ms)) {
    return false;
  }
  if (parser->has_program) {
    return SBG_FAIL(report, SBG_WORD " starts a time line after -i or -p; keep one of the two",
                    time);
  }

  const char* name = text_next_word(&line);
  if (name && !is_letter(*name) && !strchr(name, '/')) {
    if (!parse_marker(name, &call.cue, report)) {
      return false;
    }
    name = text_next_word(&line);
  }
  if (!name) {
    return SBG_FAIL(report, SBG_WORD " lacks a name; add that of a tone set or a block", time);
  }
  if (strchr(name, '/') && sbg_voice_is_meant(name)) {
    return SBG_FAIL(report,
                    SBG_WORD " is a tone spec in a time line, " SBAGENX_ONLY
                             "; tone specs go in a definition",
                    name);
  }
  if (name[name_length(name)]) {
    return SBG_FAIL(report,
                    SBG_WORD " is not a name; use letters, digits, '_' and '-', "
                             "and a blank before any '->'",
                    name);
  }

  const char* const arrow = text_next_word(&line);
  if (arrow && strcmp(arrow, "->") != 0) {
    return SBG_FAIL(report, SBG_WORD " follows the name; only '->' or a '#' comment may", arrow);
  }
  call.cue.slides = arrow != NULL;
  const char* const extra = text_next_word(&line);
  if (extra) {
    sbg_say(report, SBG_WARNING, "the words from " SBG_WORD " on are ignored", extra);
  }

  call.name = sbg_names_intern(&parser->names, name, report);
  return call.name &&
         (parser->open_block ? sbg_name_add_call(parser->open_block, call, report)
                             : sbg_names_expand(&parser->names, &call, parser->sequence, report));
}

static bool define(SbgParser* parser, const char* text, char* words) {
  const SbgReport* const report = &parser->report;
  if (sbg_table_is_meant(text, words)) {
    return sbg_table_define(parser->sequence, text, words, report);
  }
  if (!*words) {
    return SBG_FAIL(report, SBG_WORD " has no voices; add tone specs, or '-' for silence", text);
  }
  SbgName* const name = sbg_names_intern(&parser->names, text, report);
  if (!name) {
    return false;
  }
  if (*words == '{') {
    name->meaning = SBG_BLOCK;
    name->call_count = 0;
    parser->open_block = name;
    parser->block_line = report->line;
    return !words[1] ||
           SBG_FAIL(report, SBG_WORD " has words after its '{'; move them to the next line", text);
  }
  name->meaning = SBG_TONE_SET;
  name->tone_set = parser->sequence->tone_set_count;
  SbgToneSet tone_set = {0};
  return sbg_tone_set_parse(&tone_set, 0, words, parser->sequence, report) &&
         sbg_sequence_add_tone_set(parser->sequence, &tone_set, report);
}

static bool close_block(SbgParser* parser) {
  const SbgName* const block = parser->open_block;
  parser->open_block = NULL;
  if (!block) {
    return SBG_FAIL(&parser->report, "'}' closes no block; remove it");
  }
  return block->call_count > 0 ||
         SBG_FAIL(&parser->report, "block " SBG_WORD " is empty; give it a time line", block->text);
}

static void cut_comment(char* line, const SbgReport* report) {
  size_t length = strcspn(line, "#");
  if (!strncmp(line + length, "##", 2)) {
    report->hear(report->listener, SBG_REMARK, report->line, line + length);
  }
  while (length > 0 && line[length - 1] == ' ') {
    --length;
  }
  line[length] = '\0';
}

static bool parse_line(SbgParser* parser, char* line) {
  cut_comment(line, &parser->report);
  if (!*line) {
    return true;
  }
  if (*line == '-') {
    if (parser->past_options) {
      return SBG_FAIL(&parser->report,
                      SBG_WORD " comes too late; move options above all definitions and time lines",
                      line);
    }
    const bool valid = sbg_options_parse(parser->sequence, line, &parser->report);
    parser->has_program = parser->sequence->cue_count > 0;
    return valid;
  }

  parser->past_options = true;
  if (!strcmp(line, "}")) {
    return close_block(parser);
  }
  char* const colon = line + name_length(line);
  if (colon == line || *colon != ':' || parser->open_block) {
    return parse_time_line(parser, line);
  }
  *colon = '\0';
  return define(parser, line, colon + 1 + strspn(colon + 1, " "));
}

void sbg_parser_init(SbgParser* parser, SbgSequence* sequence, int64_t now_ms, SbgReport report) {
  sbg_sequence_init(sequence);
  *parser = (SbgParser){
      .sequence = sequence, .report = report, .now_ms = now_ms, .anchor_ms = SBG_NO_TIME};
}

bool sbg_parser_read(SbgParser* parser, const void* bytes, size_t size) {
  SbgReport* const report = &parser->report;
  report->line = 0;
  if (size > SBG_MAX_BYTES) {
    return SBG_FAIL(report, "larger than the limit of %d MiB; is it a sequence?",
                    SBG_MAX_BYTES >> 20);
  }
  Text text;
  const TextStatus status = text_decode(&text, bytes, size);
  if (status != TEXT_OK) {
    return SBG_FAIL(report, "%s", text_status_message(status));
  }

  bool valid = true;
  parser->past_options = false;
  for (char* line = text_next_line(&text); valid && line; line = text_next_line(&text)) {
    report->line = text.line;
    valid = parse_line(parser, line);
  }
  text_free(&text);

  if (valid && parser->open_block) {
    report->line = parser->block_line;
    return SBG_FAIL(report, "block " SBG_WORD " never ends; add a line with '}'",
                    parser->open_block->text);
  }
  return valid;
}

bool sbg_parser_finish(SbgParser* parser) {
  parser->report.line = 0;
  if (parser->sequence->cue_count == 0) {
    return SBG_FAIL(&parser->report, "there is no time line; add one, such as '0:00 NAME'");
  }
  sbg_schedule_plan(parser->sequence);
  return true;
}

void sbg_parser_free(SbgParser* parser) {
  sbg_names_free(&parser->names);
}
