// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// `measure`: the loudness and the peaks of files.

#include "batch/batch.h"
#include "batch/file_list.h"
#include "commands/commands.h"
#include "dsp/base/memory.h"
#include "engine/block.h"
#include "measure/figures_text.h"
#include "media/read/reader.h"

#include <stdlib.h>

enum { BLOCK_FRAMES = 2048 };

typedef struct {
  enum { WAITING, MEASURED, FAILED } state;
  Figures figures;
} Row;

typedef struct {
  const Options* options;
  const FileList* list;
  Row* rows;
  size_t next_row; ///< The first that is not printed yet
  FiguresText text;
} Measuring;

static Meters* start_meters(const Reader* reader, const char* path, Error* error) {
  const AudioShape shape = reader_shape(reader);
  if (!options_check_input_rate(path, shape.rate, error)) {
    return NULL;
  }
  return meters_new(shape, error);
}

static bool read_through(Reader* reader, Meters* meters, Job* job, Error* error) {
  ALIGNED float samples[MAX_CHANNELS * BLOCK_FRAMES];
  const Block block = block_over(samples, reader_shape(reader).channels, BLOCK_FRAMES);
  job_begin_pass(job, "measuring", reader_shape(reader));
  for (size_t got = BLOCK_FRAMES; got == BLOCK_FRAMES;) {
    if (!reader_read(reader, block.channels, block.count, BLOCK_FRAMES, &got, error)) {
      return false;
    }
    meters_add(meters, block_samples(&block), got);
    job_advance(job, meters->frames);
  }
  return true;
}

/// Rows come in the order of the files, however the jobs end.
static void print_ready_rows(Measuring* measuring) {
  for (; measuring->next_row < measuring->list->count; ++measuring->next_row) {
    const Row* const row = &measuring->rows[measuring->next_row];
    if (row->state == WAITING) {
      break;
    }
    if (row->state == MEASURED) {
      figures_text_add(&measuring->text, measuring->list->files[measuring->next_row].path,
                       &row->figures);
    }
  }
}

static void measure_file(void* context, size_t index, Job* job) {
  Measuring* const measuring = context;
  const char* const path = measuring->list->files[index].path;
  const ReaderOptions reading = {.skips_length = true, .skips_metadata = true};
  Error error = {0};
  Reader* const reader = reader_open(path, reading, &error);
  Meters* const meters = reader ? start_meters(reader, path, &error) : NULL;
  if (meters && measuring->options->dual_mono) {
    meters_use_dual_mono(meters);
  }
  const bool is_read = meters && read_through(reader, meters, job, &error);

  job_lock(job);
  measuring->rows[index] =
      is_read ? (Row){MEASURED, meters_finish(meters)} : (Row){.state = FAILED};
  if (!is_read) {
    error_report(&error);
  } else if (reader_warning(reader)) {
    message_print("%s", reader_warning(reader));
  }
  // A bar would draw over the open last line of the JSON.
  if (!measuring->text.is_json) {
    print_ready_rows(measuring);
  }
  job_unlock(job);
  memory_free(meters);
  reader_close(reader);
}

static bool measure_all(const Options* options, const FileList* list, Error* error) {
  Measuring measuring = {.options = options,
                         .list = list,
                         .rows = calloc(list->count, sizeof(Row)),
                         .text.is_json = options->json};
  if (!measuring.rows) {
    return error_no_memory(error);
  }
  batch_run(list->count, options->jobs, measure_file, &measuring);
  print_ready_rows(&measuring);
  figures_text_finish(&measuring.text);
  free(measuring.rows);
  return batch_conclude(list->count, measuring.text.rows, error);
}

bool command_measure(const Options* options, Error* error) {
  FileList list = {0};
  const bool done = file_list_fill(&list, options->words, options->word_count, error) &&
                    measure_all(options, &list, error);
  file_list_free(&list);
  return done;
}
