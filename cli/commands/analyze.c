// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// `analyze`: the levels, the distortion and the spectrum of files.

#include "analyze/analysis_text.h"
#include "batch/file_list.h"
#include "commands/commands.h"
#include "replace/replace.h"
#include "text/text.h"

#include <stdio.h>
#include <stdlib.h>

typedef struct {
  bool is_done;
  FileAnalysis analysis;
} AnalyzedFile;

typedef struct {
  const Options* options;
  const FileList* list;
  AnalyzedFile* files;
  SpectrumCurves* curves; ///< With --plot
} Analyzing;

static void analyze_one(void* context, size_t index, Job* job) {
  const Analyzing* const self = context;
  AnalyzedFile* const file = &self->files[index];
  Error error = {0};
  file->is_done = analyze_file(self->list->files[index].path, self->options, job, &file->analysis,
                               self->curves, &error);
  if (!file->is_done) {
    job_lock(job);
    error_report(&error);
    job_unlock(job);
  }
}

/// Returns how many there are.
static size_t print_files(const Analyzing* self) {
  size_t count = 0;
  for (size_t i = 0; i < self->list->count; ++i) {
    if (!self->files[i].is_done) {
      continue;
    }
    if (self->options->json) {
      fputs(count == 0 ? "[\n" : ",\n", stdout);
      analysis_print_json(self->list->files[i].path, &self->files[i].analysis);
    } else {
      fputs(count == 0 ? "" : "\n", stdout);
      analysis_print_table(self->list->files[i].path, &self->files[i].analysis);
    }
    ++count;
  }
  if (self->options->json) {
    puts(count == 0 ? "[]" : "\n]");
  }
  return count;
}

static bool analyze_all(Analyzing* self, Error* error) {
  batch_run(self->list->count, self->options->jobs, analyze_one, self);
  return batch_conclude(self->list->count, print_files(self), error);
}

static bool analyze_and_plot(Analyzing self, Error* error) {
  const char* const path = self.options->plot;
  if (self.list->count > 1) {
    return error_usage(error, "--plot draws one file, and there are %zu", self.list->count);
  }
  if (text_is(path, "-")) {
    return error_usage(error, "the figures go to standard output, so --plot needs a file's name");
  }
  SpectrumCurves curves;
  self.curves = &curves;
  const OutputTarget picture = replace_target(BY_PLOT, path, NULL, self.options->force);
  const FileAnalysis* const analysis = &self.files[0].analysis;
  return replace_check(&picture, &(Replacement){0}, error) && analyze_all(&self, error) &&
         replace_check(&picture, &(Replacement){0}, error) &&
         spectrum_page_write(path,
                             &(SpectrumView){self.list->files[0].path, analysis->rate,
                                             analysis->channels, analysis->correlation,
                                             analysis->figures, &curves},
                             error);
}

static bool analyze_list(const Options* options, const FileList* list, Error* error) {
  Analyzing self = {options, list, calloc(list->count, sizeof(AnalyzedFile)), NULL};
  if (!self.files) {
    return error_no_memory(error);
  }
  const bool done = options->plot ? analyze_and_plot(self, error) : analyze_all(&self, error);
  free(self.files);
  return done;
}

bool command_analyze(const Options* options, Error* error) {
  FileList list = {0};
  const bool done = file_list_fill(&list, options->words, options->word_count, error) &&
                    analyze_list(options, &list, error);
  file_list_free(&list);
  return done;
}
