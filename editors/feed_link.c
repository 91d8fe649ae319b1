// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Asks for the feed, and tells its messages from others.

#include "feed_link.h"

#include "lv2/vocabulary.h"

#include <stddef.h>

static const double asking_seconds = 0.5;

FeedLink feed_link_new(uint32_t control_port, LV2_URID_Map* map, LV2UI_Write_Function write,
                       LV2UI_Controller controller) {
  if (!map) {
    return (FeedLink){0};
  }
  return (FeedLink){.watch = map->map(map->handle, EDITOR_WATCH_URI),
                    .feed = map->map(map->handle, EDITOR_FEED_URI),
                    .transfer = map->map(map->handle, LV2_ATOM__eventTransfer),
                    .control_port = control_port,
                    .write = write,
                    .controller = controller};
}

void feed_link_advance(FeedLink* link, double seconds) {
  if (link->write && seconds >= link->next_seconds) {
    // It has a body only because hosts drop empty atoms.
    const LV2_Atom_Long request = {{sizeof(request.body), link->watch}, 0};
    link->write(link->controller, link->control_port, sizeof(request), link->transfer, &request);
    link->next_seconds = seconds + asking_seconds;
  }
}

const LV2_Atom* feed_link_receive(const FeedLink* link, uint32_t format, const void* buffer,
                                  uint32_t size) {
  const LV2_Atom* const atom = buffer;
  const bool is_whole = link->feed && format == link->transfer && size >= sizeof(*atom) &&
                        atom->size <= size - sizeof(*atom);
  return is_whole && atom->type == link->feed ? atom : NULL;
}
