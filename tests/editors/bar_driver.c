// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "bar_driver.h"

#include "presets/storage.h"

#include <lv2/core/lv2.h>
#include <lv2/presets/presets.h>
#include <stdio.h>
#include <stdlib.h>

int home_enter(void** state) {
  const int failure = scratch_enter(state);
  setenv("HOME", scratch_folder(), 1);
  unsetenv("XDG_CACHE_HOME");
  return failure;
}

static void click(Driver* driver, Box box) {
  driver_click(driver, box);
  driver_wait(driver, 0.48);
}

void bar_click(Driver* driver, BarPart part) {
  click(driver, bar_layout(&driver->editor->form.layout).parts[part]);
}

void bar_click_in_save_sheet(Driver* driver, SavePart part) {
  click(driver, save_layout(&driver->editor->form.layout).buttons[part]);
}

void bar_load(Driver* driver, const char* name) {
  const PresetLibrary* const library = &driver->editor->bar.session.library;
  bar_click(driver, BAR_PRESET);
  const long row = library_index(library, library_find(library, name));
  assert_holds(row >= 0);
  const ListLayout list = list_layout(&driver->editor->form.layout, library->count);
  const PresetList* const view = &driver->editor->bar.list;
  for (size_t turns = 0; row < view->first_row || row >= view->first_row + list.page; ++turns) {
    assert_holds(turns < library->count);
    driver_pointer(driver,
                   (InputEvent){INPUT_WHEEL, box_centre_x(list.whole), box_centre_y(list.whole),
                                .notches = row < view->first_row ? 1 : -1});
  }
  click(driver, list_row_box(&list, row - view->first_row));
}

void bar_save(Driver* driver, const char* name) {
  bar_click(driver, BAR_SAVE);
  driver_text(driver, name);
  driver_key(driver, KEY_ENTER);
  driver_wait(driver, 0.04);
}

void bar_write_preset(const char* bundle, const char* plugin, const char* name, const char* symbol,
                      double value) {
  for (int is_manifest = 0; is_manifest < 2; ++is_manifest) {
    char path[128];
    snprintf(path, sizeof(path), ".lv2/%s.lv2/%s.ttl", bundle, is_manifest ? "manifest" : "preset");
    storage_make_parents(path);
    FILE* const file = fopen(path, "w");
    assert_non_null(file);
    fprintf(file,
            "@prefix lv2: <" LV2_CORE_PREFIX "> .\n@prefix pset: <" LV2_PRESETS_PREFIX "> .\n"
            "@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .\n"
            "<preset.ttl> a pset:Preset ; lv2:appliesTo <urn:oscillade:%s> ; rdfs:label \"%s\" ;\n",
            plugin, name);
    if (is_manifest) {
      fputs("rdfs:seeAlso <preset.ttl> .\n", file);
    } else {
      fprintf(file, "lv2:port [ lv2:symbol \"%s\" ; pset:value %f ] .\n", symbol, value);
    }
    assert_int_equal(fclose(file), 0);
  }
}

bool bar_undo(Driver* driver, UndoDirection direction) {
  const InputEvent input = {INPUT_KEY, .shift = direction == REDO, .control = true,
                            .key = KEY_CHARACTER, .character = direction == REDO ? 'Z' : 'z'};
  const bool is_kept = editor_input(driver->editor, &input);
  driver_wait(driver, 0.48);
  return is_kept;
}

const char* bar_name(Driver* driver) {
  static char name[PRESET_NAME_BYTES + 2];
  driver_wait(driver, 0.04);
  const SessionStatus* const status = &driver->editor->bar.session.status;
  snprintf(name, sizeof(name), "%s%s", status->preset ? status->preset->name : "",
           status->is_modified ? " *" : "");
  return name;
}

void bar_answer_file(Driver* driver) {
  FileStatus* const file = file_playing(driver->file_sent);
  file->summary.channels = *driver->file_sent ? 2 : 0;
  editor_set_file(driver->editor, file);
  driver_wait(driver, 0.04);
}
