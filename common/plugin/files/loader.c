// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "plugin/files/loader.h"

#include "dsp/base/memory.h"
#include "platform/locks.h"
#include "plugin/base/triple_buffer.h"

#include <string.h>

typedef struct {
  alignas(max_align_t) unsigned char bytes[FILE_SETTINGS_BYTES];
} LoaderSettings;

struct FileLoader {
  // From the audio thread to the others
  TripleBuffer choice;
  char choices[3][FILE_PATH_BYTES + 1]; ///< One that fills its room is too long
  TripleBuffer setting;
  LoaderSettings settings[3];
  _Atomic(Asset*) retired;

  // And back
  _Atomic(Asset*) ready;
  TripleBuffer status;
  FileStatus statuses[3];

  // The audio thread's own
  LoaderSettings last_settings;
  bool has_settings;
  bool work_due;
  bool report_due;
  bool choice_unanswered;
  bool changes_state;

  // The other threads', in turn
  Mutex mutex;
  FileStore store;
};

FileLoader* file_loader_new(const AssetType* type, double rate, CpuPath cpu_path,
                            const HostServices* host) {
  FileLoader* const loader = memory_new(sizeof(*loader));
  if (!loader || !mutex_init(&loader->mutex)) {
    memory_free(loader);
    return NULL;
  }
  triple_buffer_init(&loader->choice);
  triple_buffer_init(&loader->setting);
  triple_buffer_init(&loader->status);
  loader->store.type = type;
  loader->store.rate = rate;
  loader->store.cpu_path = cpu_path;
  loader->store.host = *host;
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
  return loader->store.host.wake_worker != NULL;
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

void file_loader_wake_worker(FileLoader* loader) {
  const HostServices* const host = &loader->store.host;
  if (loader->work_due && host->wake_worker) {
    loader->work_due = !host->wake_worker(host->context);
  }
}

void file_loader_choose(FileLoader* loader, const char* path, size_t length) {
  char* const choice = loader->choices[loader->choice.writing];
  length = length < FILE_PATH_BYTES ? length : FILE_PATH_BYTES;
  memcpy(choice, path, length);
  choice[length] = '\0';
  triple_buffer_publish(&loader->choice);
  loader->work_due = loader->choice_unanswered = true;
  loader->report_due |= !file_loader_has_worker(loader);
  file_loader_wake_worker(loader);
}

void file_loader_ask(FileLoader* loader) {
  loader->report_due = true;
}

bool file_loader_report(FileLoader* loader, FileReport* report) {
  if (triple_buffer_update(&loader->status)) {
    loader->report_due = true;
    loader->changes_state |= loader->choice_unanswered;
    loader->choice_unanswered = false;
  }
  const FileStatus* const status = &loader->statuses[loader->status.reading];
  *report = (FileReport){status->path, status->error, &status->summary, loader->changes_state};
  if (loader->choice_unanswered && !file_loader_has_worker(loader)) {
    report->error = "this host has no worker, so the file loads when the project is next saved";
  }
  return loader->report_due;
}

void file_loader_reported(FileLoader* loader) {
  loader->report_due = loader->changes_state = false;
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

bool file_loader_work(FileLoader* loader) {
  const bool has_new_settings = begin_work(loader);
  const bool has_choice = triple_buffer_update(&loader->choice);
  const bool accepted =
      !has_choice ||
      file_store_choose(&loader->store, loader->choices[loader->choice.reading], NULL, 0);
  end_work(loader, has_new_settings, has_choice);
  return accepted;
}

void file_loader_load(FileLoader* loader, const char* path) {
  const bool has_new_settings = begin_work(loader);
  file_store_choose(&loader->store, path, NULL, 0);
  end_work(loader, has_new_settings, true);
}

const FileStatus* file_loader_status(const FileLoader* loader) {
  return &loader->store.status;
}

SavedFiles file_loader_begin_save(FileLoader* loader) {
  file_loader_work(loader); // A choice that the worker has yet to see belongs in the state
  mutex_lock(&loader->mutex);
  const FileStore* const store = &loader->store;
  return (SavedFiles){store->status.path, store->playing, store->content, store->content_size};
}

void file_loader_end_save(FileLoader* loader) {
  mutex_unlock(&loader->mutex);
}

void file_loader_restore(FileLoader* loader, const SavedFiles* saved) {
  const bool has_new_settings = begin_work(loader);
  triple_buffer_update(&loader->choice); // An earlier choice must not undo this one
  file_store_restore(&loader->store, saved);
  end_work(loader, has_new_settings, true);
}
