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

static uint64_t time_of(const Selector* selector) {
  return selector->convolver->convolution.bus.time;
}

void selector_want(Selector* selector, RoomSettings room) {
  if (!file_loader_has_worker(selector->loader)) {
    const float longest = spare_rooms_longest_decay(&selector->spare, selector->convolver->rate);
    room.decay_seconds = room.decay_seconds < longest ? room.decay_seconds : longest;
  }
  if (!room_settings_equal(selector->wanted, room)) {
    selector->pace.changed_at = time_of(selector);
  }
  selector->wanted = room;
}

static void order_room(Selector* selector) {
  selector->ordered = selector->wanted;
  file_loader_configure(selector->loader, &selector->ordered, sizeof(selector->ordered));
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
      selector->held_count < MAX_HELD ? (ResponseAsset*)file_loader_take(selector->loader) : NULL;
  if (asset) {
    selector->held[selector->held_count++] = asset;
  }
  return asset && choose(selector, asset);
}

Response* selector_start(Selector* selector) {
  take_from_loader(selector);
  order_room(selector);
  selector->pace = (Pace){0};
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
  return max_u32(chosen->response->frames,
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
      spare_rooms_begin(spare, i, selector->ordered, selector->convolver->rate);
    }
  }
}

/// Those of the frames from `now` that lie before `event`, or all if that is past.
static uint32_t frames_before(uint64_t event, uint64_t now, uint32_t frames) {
  return event > now && event - now < frames ? (uint32_t)(event - now) : frames;
}

/// Returns how many of the frames may pass before another order or a delivery is due.
static uint32_t order_if_due(Selector* selector, uint32_t frames) {
  const uint64_t now = time_of(selector);
  const double rate = selector->convolver->rate;
  if (!room_settings_equal(selector->ordered, selector->wanted)) {
    const uint64_t due = pace_next_order(&selector->pace, rate);
    frames = frames_before(due, now, frames);
    if (now >= due) {
      order_room(selector);
      pace_note_order(&selector->pace, now, selector->ordered, rate);
    }
  }
  return frames_before(selector->pace.take_from, now, frames);
}

uint32_t selector_update(Selector* selector, uint32_t frames) {
  bool has_changed = time_of(selector) >= selector->pace.take_from && take_from_loader(selector);
  frames = order_if_due(selector, frames);

  const bool builds_rooms = selector->chosen->is_room && !file_loader_has_worker(selector->loader);
  if (builds_rooms && !response_asset_is_room(selector->chosen, selector->ordered)) {
    begin_room_without_worker(selector);
  }
  ResponseAsset* const built = spare_rooms_advance(&selector->spare, selector->convolver, frames);
  has_changed |= built && builds_rooms && choose(selector, built);
  if (has_changed) {
    convolver_change_response(selector->convolver, selector->chosen->response);
  }
  retire_unheard(selector);
  return frames;
}
