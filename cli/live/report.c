// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The messages of a live run.

#include "live/report.h"

#include "progress/clock_text.h"

#include <math.h>
#include <unistd.h>

/// Long enough for both inputs to have sounded, and soon enough to start the take again.
static const double silent_side_s = 5.0;

void report_start(const Backend* backend, const DeviceStream* stream, const LiveChain* chain) {
  const bool records = stream->request.direction == CAPTURE;
  if (!backend->has_patch_bay && chain->setup.needs_patching) {
    message_print("nothing to play; without JACK, an effect needs -i and an instrument notes=");
  }
  if (!backend->has_patch_bay && engine_takes_midi(chain->setup.engine)) {
    message_print("there is no MIDI input without JACK");
  }
  char client[128] = "";
  if (stream->client) {
    snprintf(client, sizeof(client), " as '%s'", stream->client);
  }
  char device[512] = "";
  if (!stream->device) {
    snprintf(device, sizeof(device), ", %s",
             stream->request.stays_unconnected ? "not connected"
                                               : "but found no speakers to connect to");
  } else if (records || stream->request.device) {
    snprintf(device, sizeof(device), ", %s '%s'", records ? "from" : "to", stream->device);
  }
  char layout[32] = "";
  if (stream->speakers.channels > 2) {
    snprintf(layout, sizeof(layout), " in %s", shape_layout_name(stream->speakers));
  }
  char stopper[32] = "Ctrl-C";
  if (job_is_in_background(stderr)) {
    snprintf(stopper, sizeof(stopper), "'kill %d'", (int)getpid());
  }
  const char* const action = records ? "recording" : "playing";
  message_print("%s%s through %s%s at %u Hz%s; %s stops",
                stream->request.is_duplex ? "measuring" : action, layout, stream->devices.system,
                client, stream->rate, device, stopper);
}

Report report_new(const Backend* backend, const DeviceStream* stream, LiveChain* chain) {
  const DiskWriter* const writer = chain->setup.writer;
  const bool has_two_streams = stream->request.is_duplex && !backend->has_patch_bay;
  Report report = {.chain = chain,
                   .meter = level_meter_start(stderr, chain->length_s, chain->route.target),
                   .system = stream->devices.system,
                   .dropout_name = has_two_streams
                                       ? "drop-out"
                                       : backend->dropout_names[stream->request.direction],
                   .watches_sides = writer && stream->device && chain->route.source.channels == 2 &&
                                    chain->route.target.channels == 1};
  for (size_t c = 0; report.watches_sides && c < 2; ++c) {
    if (stream->ports[c]) {
      snprintf(report.side_names[c], sizeof(report.side_names[c]), "%s", stream->ports[c]);
    } else {
      snprintf(report.side_names[c], sizeof(report.side_names[c]), "%s:%zu", stream->device, c + 1);
    }
  }
  return report;
}

/// An input with nothing plugged in still has some hiss, so silent means 30 dB under the other.
static void warn_of_silent_side(Report* report) {
  const float peaks[] = {report->chain->input_peaks[0], report->chain->input_peaks[1]};
  const size_t loud = peaks[1] > peaks[0];
  if (report->watches_sides && peaks[!loud] < 0.03f * peaks[loud]) {
    report->watches_sides = false;
    level_meter_clear(&report->meter);
    message_print(
        "the %s input is silent, so the mono mix is 6 dB low; to record the %s alone, use --device '%s'",
        loud ? "left" : "right", loud ? "right" : "left", report->side_names[loud]);
  }
}

static void warn_of_disk_dropouts(Report* report) {
  LiveChain* const chain = report->chain;
  const double rate = chain->rate;
  for (Dropout dropout; dropout_log_take(&chain->dropouts, &dropout);) {
    level_meter_clear(&report->meter);
    message_print("drop-out at %s: %.3f s of silence, as the %s was too slow",
                  clock_text((double)dropout.position / rate, 3).text,
                  (double)dropout.frames / rate, chain->setup.writer ? "disk or pipe" : "input");
  }
}

void report_update(Report* report, unsigned system_dropouts) {
  LiveChain* const chain = report->chain;
  const double time_s = (double)chain->position / chain->rate;
  warn_of_disk_dropouts(report);
  if (time_s >= silent_side_s) {
    warn_of_silent_side(report);
  }
  // A listener has heard where the gaps were, but a recording has to be searched for them.
  if (system_dropouts > report->system_dropouts && chain->setup.writer) {
    level_meter_clear(&report->meter);
    message_print("drop-out near %s: %s had an %s", clock_text(time_s, 1).text, report->system,
                  report->dropout_name);
  }
  report->system_dropouts = system_dropouts;

  LevelReading reading = {.time_s = time_s, .dropouts = system_dropouts + chain->dropouts.count};
  for (size_t c = 0; c < MAX_CHANNELS; ++c) {
    reading.peaks[c] = atomic_exchange(&chain->recent_peaks[c], 0.0f);
  }
  level_meter_update(&report->meter, reading);
}

void report_finish(Report* report) {
  LiveChain* const chain = report->chain;
  dropout_log_note(&chain->dropouts, 0, 0);
  warn_of_disk_dropouts(report);
  warn_of_silent_side(report);
  level_meter_clear(&report->meter);
  const unsigned count = report->system_dropouts;
  if (count > 0) {
    message_print("%s counted %u %s%s: gaps in the sound, as the audio was not handled in time",
                  report->system, count, report->dropout_name, count > 1 ? "s" : "");
  }
  if (chain->peak > 1.0f && chain->limiter) {
    message_print("peaks up to %.2f dB past full scale were limited; lower the level to avoid that",
                  20.0 * log10((double)chain->peak));
  } else if (chain->peak > 1.0f && !chain->setup.writer) {
    message_print("the output peaked %.2f dB past full scale; lower the level, or end the chain "
                  "with 'limiter'",
                  20.0 * log10((double)chain->peak));
  }
}
