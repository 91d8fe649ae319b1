// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Sends the plugin a file: one that was dropped, browsed for, or reached with previous and next.

#include "widgets/editor_private.h"

#include <stdio.h>
#include <string.h>

/// How long the plugin may take to load a file and report it.
static const double answer_seconds = 3.0;

// Steps that come faster than the plugin's answers go on from the file that was sent.
const char* file_choice_path(const Editor* editor) {
  const FileChoice* const choice = &editor->file_choice;
  return editor->scene.now < choice->awaited_until ? choice->sent : editor->scene.file.path;
}

/// A link that the user chose stands in the user's folder. Any other may be the host's stand-in.
static bool is_from_host(const Editor* editor) {
  return strcmp(file_choice_path(editor), editor->file_choice.sent) != 0;
}

void editor_send_file(Editor* editor, const char* path) {
  FileChoice* const choice = &editor->file_choice;
  stepper_cancel(&choice->stepper);
  if (!editor->scene.plugin->file) {
    editor_complain(editor, "This plugin takes no file.");
  } else if (!path) {
    editor_complain(editor, "That is not a file on this computer.");
  } else if (strlen(path) >= sizeof(choice->sent)) {
    editor_complain(editor, "That file's path is too long.");
  } else if (!editor->host.send_file(editor->host.context, path)) {
    editor_complain(editor, "This host cannot pass a file to the plugin.");
  } else {
    session_note_file(editor, path);
    snprintf(choice->sent, sizeof(choice->sent), "%s", path);
    choice->awaited_until = editor->scene.now + answer_seconds;
  }
}

void file_choice_browse(Editor* editor) {
  browser_sheet_open(editor, file_choice_path(editor), is_from_host(editor));
}

void file_choice_step(Editor* editor, int steps) {
  if (*file_choice_path(editor) == '/') {
    stepper_step(&editor->file_choice.stepper, file_choice_path(editor), is_from_host(editor),
                 steps);
  }
}

void file_choice_advance(Editor* editor) {
  FileChoice* const choice = &editor->file_choice;
  if (choice->awaited_until > 0.0 && (editor->scene.now >= choice->awaited_until ||
                                      strcmp(editor->scene.file.path, choice->sent) == 0)) {
    choice->awaited_until = 0.0;
    editor->session.is_stale = true;
  }
  FileStep step;
  if (!stepper_poll(&choice->stepper, editor->panel->extensions, &step)) {
    return;
  }
  if (step.failure) {
    editor_complain(editor, step.failure);
  } else {
    editor_send_file(editor, step.path);
  }
}
