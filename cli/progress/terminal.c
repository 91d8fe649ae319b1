// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The clock, the terminal's width, and bars.

#include "progress/terminal.h"

#include <sys/ioctl.h>
#include <time.h>

enum { DEFAULT_COLUMNS = 80 };

double monotonic_s(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

int terminal_columns(FILE* terminal) {
  struct winsize size = {0};
  ioctl(fileno(terminal), TIOCGWINSZ, &size);
  return (size.ws_col > 0 ? size.ws_col : DEFAULT_COLUMNS) - 1;
}

void terminal_draw_bar(FILE* terminal, int columns, double share) {
  char bar[DEFAULT_COLUMNS] = "";
  for (int i = 0; i < columns && i + 1 < DEFAULT_COLUMNS; ++i) {
    bar[i] = i + 0.5 < share * columns ? '#' : '.';
  }
  fprintf(terminal, "[%s] ", bar);
}

void terminal_wipe_line(FILE* terminal) {
  fputs("\r\033[K", terminal);
}
