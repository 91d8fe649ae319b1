// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "headlines.h"

static Table* qualities;
static Table* costs;

void headline_quality(Label what, double ours, const char* peer, double theirs) {
  if (!qualities) {
    qualities = table_new("Quality", "In dB; lower is better.", "<measure|ours|<best peer|theirs");
  }
  table_add(qualities, what);
  table_figure(qualities, ours);
  table_text(qualities, peer);
  table_figure(qualities, theirs);
}

void headline_cost(Label what, double ours, const char* peer, double theirs) {
  if (!costs) {
    costs = table_new("Cost", "CPU time, in ns a frame where no other unit is given.",
                      "<job|ours|<fastest peer|theirs|our lead");
  }
  table_add(costs, what);
  table_figure(costs, ours);
  table_text(costs, peer);
  table_figure(costs, theirs);
  table_add(costs, speedup(theirs / ours));
}

void headlines_print(void) {
  if (qualities) {
    table_finish(qualities);
  }
  if (costs) {
    table_finish(costs);
  }
}
