// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "browser/listing.h"

#include <dirent.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

int folder_entry_compare(const FolderEntry* a, const FolderEntry* b) {
  if (a->is_folder != b->is_folder) {
    return a->is_folder ? -1 : 1;
  }
  const int order = name_compare(a->folded, b->folded);
  return order != 0 ? order : strcmp(a->name, b->name);
}

static int compare_for_qsort(const void* a, const void* b) {
  return folder_entry_compare(a, b);
}

bool folder_entry_is_usual(const FolderEntry* entry, const char* extensions) {
  return *entry->name != '.' && (entry->is_folder || name_has_extension(entry->folded, extensions));
}

void listing_init(FolderListing* listing, const char* path) {
  const char* const name = name_in_path(path);
  snprintf(listing->folder, sizeof(listing->folder), "%.*s", (int)(name - path), path);
  snprintf(listing->name, sizeof(listing->name), "%s", name);
}

void listing_follow_link(FolderListing* listing) {
  char path[LONG_PATH_BYTES + NAME_BYTES];
  snprintf(path, sizeof(path), "%s%s", listing->folder, listing->name);
  char* const target = *listing->name ? realpath(path, NULL) : NULL;
  if (target) {
    listing_init(listing, target);
  }
  free(target);
}

/// A stat() of each entry would be slow on a network, and would hang on a mount that is dead.
/// A broken link counts as a file, so that choosing it tells what is wrong.
static mode_t mode_of(DIR* folder, const struct dirent* found) {
  if (found->d_type != DT_LNK && found->d_type != DT_UNKNOWN) {
    return (mode_t)DTTOIF(found->d_type);
  }
  struct stat status;
  return fstatat(dirfd(folder), found->d_name, &status, 0) == 0 ? status.st_mode : S_IFREG;
}

static bool append(FolderListing* listing, size_t* capacity, const char* name, bool is_folder) {
  if (listing->count == *capacity) {
    *capacity = 2 * *capacity + 64;
    FolderEntry* const entries = realloc(listing->entries, *capacity * sizeof(*entries));
    if (!entries) {
      return false;
    }
    listing->entries = entries;
  }
  const FolderEntry entry = {strdup(name), name_fold(name), is_folder};
  if (!entry.name || !entry.folded) {
    free(entry.name);
    free(entry.folded);
    return false;
  }
  listing->entries[listing->count++] = entry;
  return true;
}

/// Returns an errno, or 0.
static int read_entries(FolderListing* listing, DIR* folder, const atomic_bool* is_cancelled) {
  size_t capacity = 0;
  while (!atomic_load(is_cancelled)) {
    errno = 0;
    const struct dirent* const found = readdir(folder);
    if (!found) {
      return errno;
    }
    const char* const name = found->d_name;
    if (strcmp(name, ".") == 0 || strcmp(name, "..") == 0) {
      continue;
    }
    const mode_t mode = mode_of(folder, found);
    if ((S_ISDIR(mode) || S_ISREG(mode)) && !append(listing, &capacity, name, S_ISDIR(mode))) {
      return ENOMEM;
    }
  }
  return ECANCELED;
}

static void drop_entries(FolderListing* listing) {
  for (size_t i = 0; i < listing->count; ++i) {
    free(listing->entries[i].name);
    free(listing->entries[i].folded);
  }
  free(listing->entries);
  listing->entries = NULL;
  listing->count = 0;
}

void listing_read(FolderListing* listing, const atomic_bool* is_cancelled) {
  DIR* const folder = opendir(listing->folder);
  if (!folder) {
    listing->error = errno;
    return;
  }
  listing->error = read_entries(listing, folder, is_cancelled);
  closedir(folder);
  if (listing->error) {
    drop_entries(listing);
  } else if (listing->count > 0) {
    qsort(listing->entries, listing->count, sizeof(FolderEntry), compare_for_qsort);
  }
}

void listing_free(FolderListing* listing) {
  if (listing) {
    drop_entries(listing);
    free(listing);
  }
}

const char* listing_error_text(const FolderListing* listing) {
  switch (listing->error) {
  case ENOENT:
    return "This folder does not exist.";
  case ENOTDIR:
    return "This is a file, not a folder.";
  case EACCES:
  case EPERM:
    return "You have no permission to read this folder.";
  case ENAMETOOLONG:
    return "This folder's path is too long.";
  case ELOOP:
    return "This folder is a link that leads back to itself.";
  case ENOMEM:
  case EAGAIN:
    return "There is not enough memory to read this folder.";
  case EMFILE:
  case ENFILE:
    return "This folder cannot be read, because too many files are open.";
  default:
    return "This folder cannot be read. Its disk or its server reports an error.";
  }
}
