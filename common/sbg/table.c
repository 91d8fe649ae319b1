// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "table.h"

#include "sbagenx.h"
#include "text/number.h"
#include "text/text.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static bool is_wave_name(const char* name, unsigned* number) {
  return strlen(name) == strlen("waveNN") && text_skip(&name, "wave") &&
         number_scan_digits(&name, 2, number) && !*name;
}

bool sbg_table_is_meant(const char* name, const char* words) {
  return (is_wave_name(name, &(unsigned){0}) || sbagenx_table_name(name)) &&
         !strpbrk(words, "/{") && strpbrk(words, "0123456789");
}

static bool define_wave(SbgSequence* sequence, unsigned number, char* words,
                        const SbgReport* report) {
  SbgWave** const wave = &sequence->waves[number];
  if (*wave) {
    return SBG_FAIL(report, "'wave%02u' is defined twice; give this one another number", number);
  }
  double points[SBG_MAX_WAVE_POINTS];
  size_t count = 0;
  for (const char* word = text_next_word(&words); word; word = text_next_word(&words), ++count) {
    if (count == SBG_MAX_WAVE_POINTS) {
      return SBG_FAIL(report, "'wave%02u' has more than the limit of %d numbers; thin them out",
                      number, SBG_MAX_WAVE_POINTS);
    }
    if (!number_parse(word, &points[count]) || fabs(points[count]) > SBG_MAX_FIGURE) {
      return sbg_refuse(report, word, "a number up to 1000000; write a table such as 0 1 4 1");
    }
  }
  *wave = malloc(sizeof(**wave));
  if (!*wave) {
    return SBG_FAIL(report, "out of memory");
  }
  sbg_wave_design(*wave, points, count);
  return (*wave)->count > 0 ||
         SBG_FAIL(report, "'wave%02u' is flat; give it at least two different numbers", number);
}

bool sbg_table_define(SbgSequence* sequence, const char* name, char* words,
                      const SbgReport* report) {
  unsigned number = 0;
  return is_wave_name(name, &number) ? define_wave(sequence, number, words, report)
                                     : SBG_FAIL(report, SBG_WORD " is a %s table, " SBAGENX_ONLY,
                                                name, sbagenx_table_name(name));
}
