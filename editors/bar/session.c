// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "bar/session.h"

#include "presets/carried_file.h"
#include "widgets/editor_private.h"

#include <string.h>

/// In place of a path, for a file that is only in the host's project.
static const char stored_file[] = "stored";

void session_init(BarSession* session, const Description* plugin) {
  library_init(&session->library, plugin);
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
static EditorSettings present_settings(Editor* editor) {
  const Description* const plugin = editor->scene.plugin;
  EditorSettings settings = settings_none();
  for (size_t i = 0; i < plugin->control_count; ++i) {
    if (control_is_setting(&plugin->controls[i])) {
      settings.values[i] = (float)editor->scene.values[i];
    }
  }
  if (plugin->file) {
    const bool is_stored = !*editor->scene.file.path && scene_plays_file(&editor->scene);
    settings.file = file_choice_path(editor);
    settings.file = is_stored && !*settings.file ? stored_file : settings.file;
  }
  settings.preset = present_side(&editor->session)->settings.preset;
  return settings;
}

/// With a path that lasts as long as the editor.
static EditorSettings kept(BarSession* session, EditorSettings settings) {
  if (settings.file && settings.file != stored_file) {
    settings.file = arena_text(&session->paths, settings.file);
  }
  return settings;
}

/// The host does not say which preset it has loaded, but the settings may.
static const EditorPreset* likely_preset(const Editor* editor, const EditorSettings* now) {
  const PresetLibrary* const library = &editor->session.library;
  if (editor->drag.has_moved || (now->preset && preset_matches(now->preset, now))) {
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

bool session_update(Editor* editor) {
  BarSession* const session = &editor->session;
  if (!library_poll(&session->library) && !session->is_stale) {
    return false;
  }
  session->is_stale = false;
  const EditorSettings now = present_settings(editor);
  const UndoStack* const undo = &present_side(session)->undo;
  const EditorPreset* const preset = likely_preset(editor, &now);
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

/// Ends the open step, and returns the settings that the user's next change starts from.
static EditorSettings settle(Editor* editor) {
  BarSession* const session = &editor->session;
  EditorSettings now = present_settings(editor);
  now.preset = present_side(session)->settings.preset = likely_preset(editor, &now);
  session->open_step = NULL;
  session->is_stale = true;
  return now;
}

// Controls that one event moves together, as a handle's two do, share a step.
void session_note_gesture(Editor* editor, const Control* control) {
  BarSession* const session = &editor->session;
  if (session->is_new_input && !session->is_applying && control_is_setting(control)) {
    session->is_new_input = false;
    settle(editor);
  }
}

void session_note_value(Editor* editor, const Control* control, double value) {
  BarSession* const session = &editor->session;
  const ptrdiff_t index = control - editor->scene.plugin->controls;
  const float before = (float)editor_value(editor, control);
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
    before = kept(session, before);
    after = kept(session, after);
    undo_push(&side->undo, &before, &after);
  }
}

void session_note_file(Editor* editor, const char* path) {
  BarSession* const session = &editor->session;
  if (!session->is_applying) {
    const EditorSettings now = settle(editor);
    EditorSettings change = settings_none();
    change.file = path;
    change.preset = now.preset;
    add_step(session, present_side(session), now, change);
  }
}

static void apply(Editor* editor, const EditorSettings* change) {
  BarSession* const session = &editor->session;
  const Description* const plugin = editor->scene.plugin;
  const EditorSettings now = present_settings(editor);
  session->is_applying = true;
  for (size_t i = 0; i < plugin->control_count; ++i) {
    if (!isnan(change->values[i]) && change->values[i] != now.values[i]) {
      gesture_set(editor, &plugin->controls[i], (double)change->values[i]);
    }
  }
  if (change->file == stored_file && now.file != stored_file) {
    editor_complain(editor, "The earlier file was stored in the project, so only the host can "
                            "bring it back. Load its preset there, or open the project again.");
  } else if (change->file && strcmp(change->file, now.file) != 0) {
    editor_send_file(editor, change->file);
  }
  session->is_applying = false;
  present_side(session)->settings.preset = change->preset;
}

void session_load(Editor* editor, const EditorPreset* preset) {
  BarSession* const session = &editor->session;
  EditorSettings change = {.preset = preset};
  memcpy(change.values, preset->values, sizeof(change.values));
  change.file = editor->scene.plugin->file ? carried_file_provide(preset) : NULL;
  if (preset->is_damaged) {
    editor_complain(editor, "This preset cannot be loaded, because its file in ~/.lv2 is missing "
                            "or damaged.");
  } else if (editor->scene.plugin->file && !change.file) {
    editor_complain(editor, "This preset cannot be loaded, because its text cannot be written to "
                            "your cache folder.");
  } else {
    add_step(session, present_side(session), settle(editor), change);
    apply(editor, &change);
  }
}

void session_step(Editor* editor, int steps) {
  PresetLibrary* const library = &editor->session.library;
  if (library->first_search) {
    library_refresh(library);
  }
  const long count = (long)library->count;
  long index = library_index(library, settle(editor).preset);
  index = index < 0 && steps < 0 ? 0 : index;
  for (long tries = 0; tries < count; ++tries, steps = steps < 0 ? -1 : 1) {
    index = ((index + steps) % count + count) % count;
    if (!library->presets[index]->is_damaged) {
      session_load(editor, library->presets[index]);
      return;
    }
  }
}

bool session_save(Editor* editor, const char* name, const EditorPreset* replaced) {
  BarSession* const session = &editor->session;
  const EditorSettings now = settle(editor);
  const char* const failure =
      now.file == stored_file
          ? "The file is stored in the project, so only the host can save it in a preset."
      : *editor->scene.file.error ? "The preset is not saved, because its file does not play."
                                  : library_save(&session->library, name, &now,
                                                 editor->scene.file.summary.content_hash, replaced);
  if (failure) {
    editor_complain(editor, failure);
  } else {
    present_side(session)->settings.preset =
        replaced ? replaced : library_find(&session->library, name);
  }
  return !failure;
}

void session_undo(Editor* editor, UndoDirection direction) {
  const EditorSettings now = settle(editor);
  EditorSettings change;
  if (undo_move(&present_side(&editor->session)->undo, direction, &now, &change)) {
    apply(editor, &change);
  }
}

void session_choose_side(Editor* editor, int side) {
  BarSession* const session = &editor->session;
  if (side != session->side) {
    const EditorSettings left = present_side(session)->settings = kept(session, settle(editor));
    session->side = side;
    const EditorSettings entered = session->has_two_sides ? present_side(session)->settings : left;
    session->has_two_sides = true;
    apply(editor, &entered);
  }
}

void session_copy_side(Editor* editor) {
  BarSession* const session = &editor->session;
  if (session->has_two_sides) {
    const EditorSettings now = kept(session, settle(editor));
    add_step(session, other_side(session), other_side(session)->settings, now);
    other_side(session)->settings = now;
  }
}
