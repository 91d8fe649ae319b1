// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "lv2/files/loader.h"

#include "dsp/base/memory.h"
#include "lv2/files/patch.h"
#include "lv2/files/state.h"
#include "lv2/triple_buffer.h"
#include "platform/locks.h"

#include <lv2/core/lv2_util.h>
#include <lv2/worker/worker.h>

typedef struct {
  alignas(max_align_t) unsigned char bytes[FILE_SETTINGS_BYTES];
} Settings;

struct FileLoader {
  const LV2_Worker_Schedule* worker; ///< Or NULL

  // From the audio thread to the others
  TripleBuffer choice;
  char choices[3][FILE_PATH_BYTES + 1]; ///< One that fills its room is too long
  TripleBuffer setting;
  Settings settings[3];
  _Atomic(Asset*) retired;

  // And back
  _Atomic(Asset*) ready;
  TripleBuffer status;
  FileStatus statuses[3];

  // The audio thread's own
  FilePatch patch;
  Settings last_settings;
  bool has_settings;
  bool work_due;
  bool report_due;
  bool choice_unreported;

  // The other threads', in turn
  Mutex mutex;
  FileStore store;
};

FileLoader* file_loader_new(const AssetType* type, const void* plugin,
                            const LV2_Feature* const* features) {
  FileLoader* const loader = memory_new(sizeof(*loader));
  if (!loader || !mutex_init(&loader->mutex)) {
    memory_free(loader);
    return NULL;
  }
  loader->worker = lv2_features_data(features, LV2_WORKER__schedule);
  triple_buffer_init(&loader->choice);
  triple_buffer_init(&loader->setting);
  triple_buffer_init(&loader->status);
  loader->store.type = type;
  loader->store.plugin = plugin;
  LV2_URID_Map* const map = lv2_features_data(features, LV2_URID__map);
  if (map) {
    file_patch_init(&loader->patch, map, type->parameter_uri);
    loader->store.log =
        (FileLog){lv2_features_data(features, LV2_LOG__log), map->map(map->handle, LV2_LOG__Error),
                  map->map(map->handle, LV2_LOG__Warning)};
  }
  return loader;
}

static void destroy_all(const FileLoader* loader, Asset* asset) {
  while (asset) {
    Asset* const next = asset->next_retired;
    loader->store.type->destroy(asset);
    asset = next;
  }
}

void file_loader_free(FileLoader* loader) {
  if (loader) {
    destroy_all(loader, atomic_load(&loader->retired));
    destroy_all(loader, atomic_load(&loader->ready));
    file_store_free(&loader->store);
    mutex_destroy(&loader->mutex);
    memory_free(loader);
  }
}

bool file_loader_has_worker(const FileLoader* loader) {
  return loader->worker != NULL;
}

void file_loader_configure(FileLoader* loader, const void* settings, size_t size) {
  if (!loader->has_settings || memcmp(loader->last_settings.bytes, settings, size) != 0) {
    memcpy(loader->last_settings.bytes, settings, size);
    loader->settings[loader->setting.writing] = loader->last_settings;
    triple_buffer_publish(&loader->setting);
    loader->has_settings = loader->work_due = true;
  }
}

Asset* file_loader_take(FileLoader* loader) {
  return atomic_load(&loader->ready) ? atomic_exchange(&loader->ready, NULL) : NULL;
}

void file_loader_retire(FileLoader* loader, Asset* asset) {
  // Only this thread adds to the list, so it can take the list out and put it back longer.
  asset->next_retired = atomic_exchange(&loader->retired, NULL);
  atomic_store(&loader->retired, asset);
  loader->work_due = true;
}

static void wake_worker(FileLoader* loader) {
  const uint32_t token = 0; // Some hosts drop an empty request
  if (loader->work_due && loader->worker) {
    loader->work_due = loader->worker->schedule_work(loader->worker->handle, sizeof(token),
                                                     &token) != LV2_WORKER_SUCCESS;
  }
}

void file_loader_receive(FileLoader* loader, const LV2_Atom* message) {
  const FileMessage read = file_patch_read(&loader->patch, message);
  if (read.kind == FILE_MESSAGE_SET) {
    char* const path = loader->choices[loader->choice.writing];
    const size_t length = read.length < FILE_PATH_BYTES ? read.length : FILE_PATH_BYTES;
    memcpy(path, read.path, length);
    path[length] = '\0';
    triple_buffer_publish(&loader->choice);
    loader->work_due = loader->choice_unreported = true;
    loader->report_due |= !loader->worker;
    wake_worker(loader);
  }
  loader->report_due |= read.kind == FILE_MESSAGE_GET;
}

void file_loader_end_run(FileLoader* loader, void* port) {
  wake_worker(loader);
  const bool is_new = triple_buffer_update(&loader->status);
  loader->report_due |= is_new;
  const FileStatus* const status = &loader->statuses[loader->status.reading];
  FileReport report = {status->path, status->error, &status->summary,
                       is_new && loader->choice_unreported};
  loader->choice_unreported &= !is_new;
  if (loader->choice_unreported && !loader->worker) {
    report.error = "this host has no worker, so the file loads when the project is next saved";
  }
  if (file_patch_write(&loader->patch, port, loader->report_due ? &report : NULL)) {
    loader->report_due = false;
  }
}

/// Takes the lock, and the newest settings. Returns whether those are new.
static bool begin_work(FileLoader* loader) {
  mutex_lock(&loader->mutex);
  destroy_all(loader, atomic_exchange(&loader->retired, NULL));
  const bool is_new = triple_buffer_update(&loader->setting);
  if (is_new) {
    loader->store.settings = loader->settings[loader->setting.reading].bytes;
  }
  return is_new;
}

static void end_work(FileLoader* loader, bool has_new_settings, bool has_new_status) {
  FileStore* const store = &loader->store;
  if (has_new_settings && !store->built && !file_store_plays_file(store)) {
    file_store_build_default(store);
  }
  if (store->built) {
    store->built->next_retired = NULL;
    destroy_all(loader, atomic_exchange(&loader->ready, store->built));
    store->built = NULL;
  }
  if (has_new_status) {
    loader->statuses[loader->status.writing] = store->status;
    triple_buffer_publish(&loader->status);
  }
  mutex_unlock(&loader->mutex);
}

bool file_loader_build_now(FileLoader* loader) {
  const bool has_new_settings = begin_work(loader);
  const bool has_choice = triple_buffer_update(&loader->choice);
  const bool accepted =
      !has_choice ||
      file_store_choose(&loader->store, loader->choices[loader->choice.reading], NULL, 0);
  end_work(loader, has_new_settings, has_choice);
  return accepted;
}

LV2_State_Status file_loader_save(FileLoader* loader, LV2_State_Store_Function store,
                                  LV2_State_Handle handle, const LV2_Feature* const* features) {
  if (!loader->patch.urids.file) {
    return LV2_STATE_ERR_NO_FEATURE;
  }
  file_loader_build_now(loader); // A choice that the worker has yet to see belongs in the state
  const StateAccess access = {.store = store, .handle = handle, .features = features};
  mutex_lock(&loader->mutex);
  const LV2_State_Status status = file_state_save(&loader->store, &loader->patch.urids, &access);
  mutex_unlock(&loader->mutex);
  return status;
}

LV2_State_Status file_loader_restore(FileLoader* loader, LV2_State_Retrieve_Function retrieve,
                                     LV2_State_Handle handle, const LV2_Feature* const* features) {
  if (!loader->patch.urids.file) {
    return LV2_STATE_ERR_NO_FEATURE;
  }
  const StateAccess access = {.retrieve = retrieve, .handle = handle, .features = features};
  const bool has_new_settings = begin_work(loader);
  triple_buffer_update(&loader->choice); // An earlier choice must not undo this one
  const LV2_State_Status status = file_state_restore(&loader->store, &loader->patch.urids, &access);
  end_work(loader, has_new_settings, true);
  return status;
}
