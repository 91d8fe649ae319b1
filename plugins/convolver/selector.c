// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Orders rooms, takes what the loader has built, and retires what is no longer heard.

#include "convolver/selector.h"

bool selector_init(Selector* selector, Convolver* convolver, FileLoader* loader) {
  selector->convolver = convolver;
  selector->loader = loader;
  return spare_rooms_init(&selector->spare, convolver->rate, file_loader_has_worker(loader));
}

void selector_free(Selector* selector) {
  for (uint32_t i = 0; i < selector->held_count; ++i) {
    response_asset_type.destroy(&selector->held[i]->asset);
  }
  spare_rooms_free(&selector->spare);
}

void selector_want(Selector* selector, RoomSettings room) {
  if (!file_loader_has_worker(selector->loader)) {
    const float longest = spare_rooms_longest_decay(&selector->spare, selector->convolver->rate);
    room.decay_seconds = room.decay_seconds < longest ? room.decay_seconds : longest;
  }
  selector->wanted = room;
}

/// A rest follows, the longer for a longer room, so that automation cannot swamp the worker.
/// It is counted in frames, so that each export changes rooms at the same places.
static void order_room(Selector* selector) {
  const RoomSettings room = selector->ordered = selector->wanted;
  file_loader_configure(selector->loader, &room, sizeof(room));
  selector->rest_frames =
      frames_in(0.04 + 0.02 * (double)room.decay_seconds, selector->convolver->rate);
}

void selector_prepare(Selector* selector) {
  order_room(selector);
  file_loader_work(selector->loader);
}

/// Returns whether the choice has changed. A room that is out of date never ousts the right one.
static bool choose(Selector* selector, ResponseAsset* asset) {
  const bool is_worse = asset->is_room && !response_asset_is_room(asset, selector->wanted) &&
                        response_asset_is_room(selector->chosen, selector->wanted);
  selector->chosen = is_worse ? selector->chosen : asset;
  return !is_worse;
}

static bool take_from_loader(Selector* selector) {
  ResponseAsset* const asset =
      selector->held_count < MOST_HELD ? (ResponseAsset*)file_loader_take(selector->loader) : NULL;
  if (asset) {
    selector->held[selector->held_count++] = asset;
  }
  return asset && choose(selector, asset);
}

Response* selector_start(Selector* selector) {
  take_from_loader(selector);
  order_room(selector);
  selector->rest_frames = 0;
  selector->spare.building = NULL;
  const ResponseAsset* const chosen = selector->chosen;
  if (!chosen || spare_rooms_own(&selector->spare, chosen) ||
      (chosen->is_room && !response_asset_is_room(chosen, selector->wanted))) {
    selector->chosen =
        spare_rooms_begin(&selector->spare, 0, selector->wanted, selector->convolver->rate);
  }
  return selector->chosen->response;
}

uint32_t selector_response_frames(const Selector* selector) {
  const ResponseAsset* const chosen = selector->chosen;
  if (!chosen || chosen->is_missing) {
    return 0;
  }
  return more(chosen->response->frames,
              chosen->is_room ? room_frames(selector->wanted, selector->convolver->rate) : 0);
}

static bool is_heard(const Selector* selector, const ResponseAsset* asset) {
  return asset == selector->chosen ||
         convolution_uses(&selector->convolver->convolution, asset->response);
}

static void retire_unheard(Selector* selector) {
  for (uint32_t i = selector->held_count; i-- > 0;) {
    if (!is_heard(selector, selector->held[i])) {
      file_loader_retire(selector->loader, &selector->held[i]->asset);
      selector->held[i] = selector->held[--selector->held_count];
    }
  }
}

static void begin_room_without_worker(Selector* selector) {
  SpareRooms* const spare = &selector->spare;
  for (int i = 0; i < 2 && !spare->building; ++i) {
    if (!is_heard(selector, &spare->rooms[i])) {
      spare_rooms_begin(spare, i, selector->wanted, selector->convolver->rate);
    }
  }
}

void selector_update(Selector* selector, uint32_t frames) {
  if (selector->rest_frames == 0 && !room_settings_equal(selector->ordered, selector->wanted)) {
    order_room(selector);
  }
  selector->rest_frames -= fewer(frames, selector->rest_frames);

  bool has_changed = take_from_loader(selector);
  const bool builds_rooms = selector->chosen->is_room && !file_loader_has_worker(selector->loader);
  if (builds_rooms && !response_asset_is_room(selector->chosen, selector->wanted)) {
    begin_room_without_worker(selector);
  }
  ResponseAsset* const built = spare_rooms_advance(&selector->spare, selector->convolver, frames);
  has_changed |= built && builds_rooms && choose(selector, built);
  if (has_changed) {
    convolver_change_response(selector->convolver, selector->chosen->response);
  }
  retire_unheard(selector);
}
