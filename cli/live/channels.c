// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "live/channels.h"

static const AudioShape five_one = {.channels = 6};
static const AudioShape seven_one = {.channels = 8};

bool channels_require(DeviceStream* stream, AudioShape wanted, Error* error) {
  if (wanted.channels <= 2) {
    stream->speakers = (AudioShape){.channels = stream->speakers.channels == 1 ? 1 : 2};
    return true;
  }
  stream->speakers = wanted;
  return !stream->device || wanted.channels <= stream->device_channels ||
         error_usage(
             error,
             "%s needs %u channels, and the %s '%s' has %u; choose another --device, or fewer with -c",
             shape_layout_name(wanted), wanted.channels, direction_name(stream->request.direction),
             stream->device, stream->device_channels);
}

// A device of more channels is a studio's interface, or ALSA's stand-in for any card. On those,
// whatever is sent past the first two may never be heard.
void channels_suit_file(DeviceStream* stream, AudioShape file) {
  const uint32_t most = stream->device_channels;
  const bool has_places = !(shape_layout(file) & LAYOUT_UNPLACED);
  const bool is_odd_fit = most % 2 == 1 && most == file.channels; // Such as 6.1 on seven ports
  if (file.channels <= 2) {
    return;
  }
  if (stream->device && most > MAX_CHANNELS) {
    message_print("%s is mixed down to stereo; '-c %u' plays it on the first %u of the %u channels",
                  shape_layout_name(file), file.channels, file.channels, most);
  } else if (stream->device && has_places && most >= five_one.channels && !is_odd_fit) {
    const bool needs_more = most == seven_one.channels && !route_is_lossless(file, five_one);
    stream->speakers = needs_more ? seven_one : five_one;
  } else if (!stream->device || file.channels == most || (!has_places && file.channels < most)) {
    stream->speakers = file;
  }
}
