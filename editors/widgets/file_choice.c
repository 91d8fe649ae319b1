// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "widgets/file_choice.h"

#include <stdio.h>
#include <string.h>

/// How long the plugin may take to load a file and report it.
static const double answer_seconds = 3.0;

// Steps that come faster than the plugin's answers go on from the file that was sent.
const char* file_choice_path(const Form* form) {
  const FileChoice* const choice = &form->file_choice;
  return form->scene.now < choice->awaited_until ? choice->sent : form->scene.file.path;
}

bool file_choice_is_from_host(const Form* form) {
  return strcmp(file_choice_path(form), form->file_choice.sent) != 0;
}

void file_choice_send(Form* form, const char* path) {
  FileChoice* const choice = &form->file_choice;
  stepper_cancel(&choice->stepper);
  if (!form->scene.plugin->file) {
    form_show_error(form, "This plugin takes no file.");
  } else if (!path) {
    form_show_error(form, "That is not a file on this computer.");
  } else if (strlen(path) >= sizeof(choice->sent)) {
    form_show_error(form, "That file's path is too long.");
  } else if (!form->host.send_file(form->host.context, path)) {
    form_show_error(form, "This host cannot pass a file to the plugin.");
  } else {
    form->listener.on_file(form->listener.context, path);
    snprintf(choice->sent, sizeof(choice->sent), "%s", path);
    choice->awaited_until = form->scene.now + answer_seconds;
  }
}

void file_choice_step(Form* form, int steps) {
  if (*file_choice_path(form) == '/') {
    stepper_step(&form->file_choice.stepper, file_choice_path(form), file_choice_is_from_host(form),
                 steps);
  }
}

void file_choice_advance(Form* form) {
  FileChoice* const choice = &form->file_choice;
  if (choice->awaited_until > 0.0 && (form->scene.now >= choice->awaited_until ||
                                      strcmp(form->scene.file.path, choice->sent) == 0)) {
    choice->awaited_until = 0.0;
    ++form->revision;
  }
  FileStep step;
  if (!stepper_poll(&choice->stepper, form->panel->extensions, &step)) {
    return;
  }
  if (step.failure) {
    form_show_error(form, step.failure);
  } else {
    file_choice_send(form, step.path);
  }
}
