// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "host/urids.h"

#include <stdlib.h>
#include <string.h>

static LV2_URID find_or_add(Urids* urids, const char* uri) {
  for (uint32_t i = 0; i < urids->count; ++i) {
    if (strcmp(urids->uris[i], uri) == 0) {
      return i + 1;
    }
  }
  char** const uris = realloc(urids->uris, (urids->count + 1) * sizeof(char*));
  if (!uris) {
    return 0;
  }
  urids->uris = uris;
  uris[urids->count] = strdup(uri);
  return uris[urids->count] ? ++urids->count : 0;
}

LV2_URID urids_map(Urids* urids, const char* uri) {
  pthread_mutex_lock(&urids->lock);
  const LV2_URID urid = find_or_add(urids, uri);
  pthread_mutex_unlock(&urids->lock);
  return urid;
}

LV2_URID urids_search(Urids* urids, const char* prefix, const char* suffix) {
  LV2_URID found = 0;
  pthread_mutex_lock(&urids->lock);
  for (uint32_t i = 0; i < urids->count && !found; ++i) {
    const char* const uri = urids->uris[i];
    if (strncmp(uri, prefix, strlen(prefix)) == 0 && strlen(uri) >= strlen(suffix) &&
        strcmp(uri + strlen(uri) - strlen(suffix), suffix) == 0) {
      found = i + 1;
    }
  }
  pthread_mutex_unlock(&urids->lock);
  return found;
}

static LV2_URID map(LV2_URID_Map_Handle handle, const char* uri) {
  return urids_map(handle, uri);
}

static const char* unmap(LV2_URID_Unmap_Handle handle, LV2_URID urid) {
  Urids* const urids = handle;
  pthread_mutex_lock(&urids->lock);
  const char* const uri = urid >= 1 && urid <= urids->count ? urids->uris[urid - 1] : NULL;
  pthread_mutex_unlock(&urids->lock);
  return uri;
}

void urids_init(Urids* urids) {
  *urids = (Urids){.map = {urids, map}, .unmap = {urids, unmap}};
  pthread_mutex_init(&urids->lock, NULL);
}

void urids_destroy(Urids* urids) {
  for (uint32_t i = 0; i < urids->count; ++i) {
    free(urids->uris[i]);
  }
  free(urids->uris);
  pthread_mutex_destroy(&urids->lock);
}
