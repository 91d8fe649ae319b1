// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "presets/undo.h"

#include <math.h>
#include <string.h>

UndoStep* undo_push(UndoStack* stack, const EditorSettings* before, const EditorSettings* after) {
  if (stack->done == MAX_UNDO_STEPS) {
    memmove(stack->steps, stack->steps + 1, --stack->done * sizeof(UndoStep));
  }
  stack->steps[stack->done] = (UndoStep){*before, *after};
  stack->count = ++stack->done;
  return &stack->steps[stack->done - 1];
}

bool settings_differ(const EditorSettings* now, const EditorSettings* change) {
  for (size_t i = 0; i < MAX_CONTROLS; ++i) {
    if (!isnan(change->values[i]) && change->values[i] != now->values[i]) {
      return true;
    }
  }
  return change->file && strcmp(change->file, now->file) != 0;
}

static EditorSettings change_between(const EditorSettings* from, const EditorSettings* to,
                                     const EditorSettings* now) {
  EditorSettings change = settings_none();
  for (size_t i = 0; i < MAX_CONTROLS; ++i) {
    if (from->values[i] != to->values[i] && values_agree(from->values[i], now->values[i])) {
      change.values[i] = to->values[i];
    }
  }
  change.file = from->file && strcmp(from->file, now->file) == 0 ? to->file : NULL;
  change.preset = from->preset == to->preset ? now->preset : to->preset;
  return change;
}

/// Returns what `done` would be after the move, or -1.
static long find(const UndoStack* stack, UndoDirection direction, const EditorSettings* now,
                 EditorSettings* change) {
  bool was_set_by_host[MAX_CONTROLS] = {0}; // Its value may happen to be that of an earlier step
  for (size_t done = stack->done; direction == UNDO ? done > 0 : done < stack->count;) {
    const UndoStep* const step = &stack->steps[direction == UNDO ? --done : done++];
    *change = direction == UNDO ? change_between(&step->after, &step->before, now)
                                : change_between(&step->before, &step->after, now);
    for (size_t i = 0; i < MAX_CONTROLS; ++i) {
      was_set_by_host[i] |=
          fabsf(step->before.values[i] - step->after.values[i]) > 0.0f && isnan(change->values[i]);
      change->values[i] = was_set_by_host[i] ? NAN : change->values[i];
    }
    if (settings_differ(now, change)) {
      return (long)done;
    }
  }
  return -1;
}

bool undo_can_move(const UndoStack* stack, UndoDirection direction, const EditorSettings* now) {
  EditorSettings change;
  return find(stack, direction, now, &change) >= 0;
}

bool undo_move(UndoStack* stack, UndoDirection direction, const EditorSettings* now,
               EditorSettings* change) {
  const long done = find(stack, direction, now, change);
  stack->done = done >= 0 ? (size_t)done : stack->done;
  return done >= 0;
}
