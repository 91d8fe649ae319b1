// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "bar/session.h"

#include "presets/carried_file.h"
#include "widgets/file_choice.h"
#include "widgets/gestures.h"

#include <string.h>

/// In place of a path, for a file that is only in the host's project.
static const char stored_file[] = "stored";

void session_init(BarSession* session, Form* form) {
  session->form = form;
  library_init(&session->library, form->scene.plugin);
  session->is_stale = true;
}

void session_free(BarSession* session) {
  library_free(&session->library);
  arena_free(&session->paths);
}

static ComparedSide* present_side(BarSession* session) {
  return &session->sides[session->side];
}

static ComparedSide* other_side(BarSession* session) {
  return &session->sides[1 - session->side];
}

/// Its path lasts until the file changes.
static EditorSettings present_settings(BarSession* session) {
  const Description* const plugin = session->form->scene.plugin;
  EditorSettings settings = settings_none();
  for (size_t i = 0; i < plugin->control_count; ++i) {
    if (control_is_setting(&plugin->controls[i])) {
      settings.values[i] = (float)session->form->scene.values[i];
    }
  }
  if (plugin->file) {
    const bool is_stored =
        !*session->form->scene.file.path && scene_plays_file(&session->form->scene);
    settings.file = file_choice_path(session->form);
    settings.file = is_stored && !*settings.file ? stored_file : settings.file;
  }
  settings.preset = present_side(session)->settings.preset;
  return settings;
}

/// With a path that lasts as long as the editor.
static EditorSettings with_own_path(BarSession* session, EditorSettings settings) {
  if (settings.file && settings.file != stored_file) {
    settings.file = arena_text(&session->paths, settings.file);
  }
  return settings;
}

/// The host does not say which preset it has loaded, but the settings may.
static const EditorPreset* likely_preset(const BarSession* session, const EditorSettings* now) {
  const PresetLibrary* const library = &session->library;
  if (session->form->drag.has_moved || (now->preset && preset_matches(now->preset, now))) {
    return now->preset;
  }
  for (size_t i = 0; i < library->count; ++i) { // The user's own first
    const EditorPreset* const preset =
        library->presets[(library->factory_count + i) % library->count];
    if (preset_matches(preset, now)) {
      return preset;
    }
  }
  return now->preset;
}

bool session_update(BarSession* session) {
  if (!library_poll(&session->library) && !session->is_stale &&
      session->revision == session->form->revision) {
    return false;
  }
  session->is_stale = false;
  session->revision = session->form->revision;
  const EditorSettings now = present_settings(session);
  const UndoStack* const undo = &present_side(session)->undo;
  const EditorPreset* const preset = likely_preset(session, &now);
  const SessionStatus old = session->status;
  const SessionStatus status = {
      .preset = preset,
      .is_modified = preset && !preset_matches(preset, &now),
      .can_move = {undo_can_move(undo, UNDO, &now), undo_can_move(undo, REDO, &now)},
      .sides_differ =
          session->has_two_sides && settings_differ(&now, &other_side(session)->settings),
      .side = session->side,
  };
  session->status = status;
  return status.preset != old.preset || status.is_modified != old.is_modified ||
         status.can_move[UNDO] != old.can_move[UNDO] ||
         status.can_move[REDO] != old.can_move[REDO] || status.sides_differ != old.sides_differ ||
         status.side != old.side;
}

void session_refresh(BarSession* session) {
  library_refresh(&session->library);
  session->is_stale = true;
  session_update(session);
}

/// Ends the open step, and returns the settings that the user's next change starts from.
static EditorSettings end_step(BarSession* session) {
  EditorSettings now = present_settings(session);
  now.preset = present_side(session)->settings.preset = likely_preset(session, &now);
  session->open_step = NULL;
  session->is_stale = true;
  return now;
}

// Controls that one event moves together, as a handle's two do, share a step.
static void on_gesture(void* context, const Control* control) {
  BarSession* const session = context;
  if (session->is_new_input && !session->is_applying && control_is_setting(control)) {
    session->is_new_input = false;
    end_step(session);
  }
}

static void on_value(void* context, const Control* control, double value) {
  BarSession* const session = context;
  const ptrdiff_t index = control - session->form->scene.plugin->controls;
  const float before = (float)form_value(session->form, control);
  const float after = (float)control_accept(control, value);
  if (session->is_applying || !control_is_setting(control) || after == before) {
    return;
  }
  if (!session->open_step) {
    const EditorSettings none = settings_none();
    session->open_step = undo_push(&present_side(session)->undo, &none, &none);
  }
  if (isnan(session->open_step->before.values[index])) {
    session->open_step->before.values[index] = before;
  }
  session->open_step->after.values[index] = after;
}

static void add_step(BarSession* session, ComparedSide* side, EditorSettings before,
                     EditorSettings after) {
  if (settings_differ(&before, &after)) {
    before = with_own_path(session, before);
    after = with_own_path(session, after);
    undo_push(&side->undo, &before, &after);
  }
}

static void on_file(void* context, const char* path) {
  BarSession* const session = context;
  if (!session->is_applying) {
    const EditorSettings now = end_step(session);
    EditorSettings change = settings_none();
    change.file = path;
    change.preset = now.preset;
    add_step(session, present_side(session), now, change);
  }
}

ChangeListener session_listener(BarSession* session) {
  return (ChangeListener){session, on_gesture, on_value, on_file};
}

void session_note_input(BarSession* session) {
  session->is_new_input = true;
}

static void apply(BarSession* session, const EditorSettings* change) {
  const Description* const plugin = session->form->scene.plugin;
  const EditorSettings now = present_settings(session);
  session->is_applying = true;
  for (size_t i = 0; i < plugin->control_count; ++i) {
    if (!isnan(change->values[i]) && change->values[i] != now.values[i]) {
      gesture_set(session->form, &plugin->controls[i], (double)change->values[i]);
    }
  }
  if (change->file == stored_file && now.file != stored_file) {
    form_show_error(session->form,
                    "The earlier file was stored in the project, so only the host can "
                    "bring it back. Load its preset there, or open the project again.");
  } else if (change->file && strcmp(change->file, now.file) != 0) {
    file_choice_send(session->form, change->file);
  }
  session->is_applying = false;
  present_side(session)->settings.preset = change->preset;
}

void session_load(BarSession* session, const EditorPreset* preset) {
  EditorSettings change = {.preset = preset};
  memcpy(change.values, preset->values, sizeof(change.values));
  change.file = session->form->scene.plugin->file ? carried_file_provide(preset) : NULL;
  if (preset->is_damaged) {
    form_show_error(session->form,
                    "This preset cannot be loaded, because its file in ~/.lv2 is missing "
                    "or damaged.");
  } else if (session->form->scene.plugin->file && !change.file) {
    form_show_error(session->form,
                    "This preset cannot be loaded, because its text cannot be written to "
                    "your cache folder.");
  } else {
    add_step(session, present_side(session), end_step(session), change);
    apply(session, &change);
  }
}

void session_step(BarSession* session, int steps) {
  PresetLibrary* const library = &session->library;
  if (library->first_search) {
    library_refresh(library);
  }
  const long count = (long)library->count;
  long index = library_index(library, end_step(session).preset);
  index = index < 0 && steps < 0 ? 0 : index;
  for (long tries = 0; tries < count; ++tries, steps = steps < 0 ? -1 : 1) {
    index = ((index + steps) % count + count) % count;
    if (!library->presets[index]->is_damaged) {
      session_load(session, library->presets[index]);
      return;
    }
  }
}

static const char* why_unsavable(const FileStatus* file, const EditorSettings* now) {
  if (now->file == stored_file) {
    return "The file is stored in the project, so only the host can save it in a preset.";
  }
  return *file->error ? "The preset is not saved, because its file does not play." : NULL;
}

bool session_save(BarSession* session, const char* name, const EditorPreset* replaced) {
  const FileStatus* const file = &session->form->scene.file;
  const EditorSettings now = end_step(session);
  const char* failure = why_unsavable(file, &now);
  if (!failure) {
    failure = library_save(&session->library, name, &now, file->summary.content_hash, replaced);
  }
  if (failure) {
    form_show_error(session->form, failure);
    return false;
  }
  present_side(session)->settings.preset =
      replaced ? replaced : library_find(&session->library, name);
  return true;
}

void session_undo(BarSession* session, UndoDirection direction) {
  const EditorSettings now = end_step(session);
  EditorSettings change;
  if (undo_move(&present_side(session)->undo, direction, &now, &change)) {
    apply(session, &change);
  }
}

void session_choose_side(BarSession* session, int side) {
  if (side != session->side) {
    const EditorSettings left = present_side(session)->settings =
        with_own_path(session, end_step(session));
    session->side = side;
    const EditorSettings entered = session->has_two_sides ? present_side(session)->settings : left;
    session->has_two_sides = true;
    apply(session, &entered);
  }
}

void session_copy_side(BarSession* session) {
  if (session->has_two_sides) {
    const EditorSettings now = with_own_path(session, end_step(session));
    add_step(session, other_side(session), other_side(session)->settings, now);
    other_side(session)->settings = now;
  }
}
