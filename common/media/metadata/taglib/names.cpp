// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The names of tags: TagLib's, after those of MusicBrainz Picard where it lacks or differs from
// them.

#include "media/metadata/taglib/bridge.hpp"

#include <apetag.h>
#include <id3v1genres.h>
#include <id3v2frame.h>
#include <mp4tag.h>
#include <tpropertymap.h>

#include <strings.h>

// A name and its key. The first row that fits is taken, so later ones are other spellings.
using Row = const char* const[2];

static Row id3_rows[] = {{"ALBUMARTIST", "TPE2"},     {"ALBUM ARTIST", "TPE2"},
                         {"ALBUM_ARTIST", "TPE2"},    {"LYRICS", "USLT"},
                         {"UNSYNCEDLYRICS", "USLT"},  {"LABEL", "TPUB"},
                         {"ORGANIZATION", "TPUB"},    {"ENCODEDBY", "TENC"},
                         {"ENCODED_BY", "TENC"},      {"GROUPING", "TIT1"},
                         {"DISCSUBTITLE", "TSST"},    {"KEY", "TKEY"},
                         {"ENCODERSETTINGS", "TSSE"}, {"ORIGINALDATE", "TDOR"},
                         {"ORIGINALDATE", "TORY"},    {"WEBSITE", "WOAR"},
                         {"LICENSE", "WCOP"},         {"PERFORMER", "TMCL"},
                         {"MOVEMENT", "MVIN"},        {"MUSICBRAINZ_TRACKID", "UFID"}};
static Row role_rows[] = {{"ENGINEER", "engineer"},
                          {"ARRANGER", "arranger"},
                          {"PRODUCER", "producer"},
                          {"MIXER", "mix"},
                          {"DJMIXER", "DJ-mix"}};
static Row words_rows[] = {
    {"MUSICBRAINZ_TRACKID", "MusicBrainz Track Id"},
    {"MUSICBRAINZ_ALBUMID", "MusicBrainz Album Id"},
    {"MUSICBRAINZ_ARTISTID", "MusicBrainz Artist Id"},
    {"MUSICBRAINZ_ALBUMARTISTID", "MusicBrainz Album Artist Id"},
    {"MUSICBRAINZ_RELEASEGROUPID", "MusicBrainz Release Group Id"},
    {"MUSICBRAINZ_RELEASETRACKID", "MusicBrainz Release Track Id"},
    {"MUSICBRAINZ_ORIGINALALBUMID", "MusicBrainz Original Album Id"},
    {"MUSICBRAINZ_ORIGINALARTISTID", "MusicBrainz Original Artist Id"},
    {"MUSICBRAINZ_DISCID", "MusicBrainz Disc Id"},
    {"MUSICBRAINZ_WORKID", "MusicBrainz Work Id"},
    {"MUSICBRAINZ_TRMID", "MusicBrainz TRM Id"},
    {"RELEASESTATUS", "MusicBrainz Album Status"},
    {"RELEASETYPE", "MusicBrainz Album Type"},
    {"RELEASECOUNTRY", "MusicBrainz Album Release Country"},
    {"ACOUSTID_ID", "Acoustid Id"},
    {"ACOUSTID_FINGERPRINT", "Acoustid Fingerprint"},
    {"MUSICIP_PUID", "MusicIP PUID"},
    {"WRITER", "Writer"},
};
static Row info_rows[] = {
    {"TITLE", "INAM"},    {"ARTIST", "IART"},      {"ALBUM", "IPRD"},       {"DATE", "ICRD"},
    {"GENRE", "IGNR"},    {"TRACKNUMBER", "ITRK"}, {"TRACKNUMBER", "IPRT"}, {"COPYRIGHT", "ICOP"},
    {"COMMENT", "ICMT"},  {"COMPOSER", "IMUS"},    {"LYRICIST", "IWRI"},    {"LANGUAGE", "ILNG"},
    {"MEDIA", "IMED"},    {"ENCODER", "ISFT"},     {"ENCODEDBY", "ITCH"},   {"ENCODED_BY", "ITCH"},
    {"ENGINEER", "IENG"}, {"KEYWORDS", "IKEY"},    {"SUBJECT", "ISBJ"},     {"SOURCE", "ISRC"}};
static Row caf_rows[] = {{"TITLE", "title"},
                         {"ARTIST", "artist"},
                         {"ALBUM", "album"},
                         {"GENRE", "genre"},
                         {"DATE", "date"},
                         {"DATE", "year"},
                         {"DATE", "recorded date"},
                         {"TRACKNUMBER", "tracknumber"},
                         {"TRACKNUMBER", "track number"},
                         {"TRACKNUMBER", "track"},
                         {"COPYRIGHT", "copyright"},
                         {"COMMENT", "comment"},
                         {"COMMENT", "comments"},
                         {"ALBUMARTIST", "album_artist"},
                         {"DISCNUMBER", "disc"},
                         {"COMPOSER", "composer"},
                         {"LYRICIST", "lyricist"},
                         {"BPM", "tempo"},
                         {"KEY", "key signature"},
                         {"ENCODER", "encoder"},
                         {"ENCODER", "encoding application"},
                         {"KEYWORDS", "keywords"}};
static Row ffmpeg_rows[] = {
    {"TRACKNUMBER", "track"},         {"DISCNUMBER", "disc"},
    {"ALBUMARTIST", "album_artist"},  {"ENCODEDBY", "encoded_by"},
    {"TITLESORT", "sort_name"},       {"ARTISTSORT", "sort_artist"},
    {"ALBUMSORT", "sort_album"},      {"ALBUMARTISTSORT", "sort_album_artist"},
    {"COMPOSERSORT", "sort_composer"}};
static Row mp4_rows[] = {{"ENCODER", "©too"},      {"ENCODEDBY", "©enc"},
                         {"MOVEMENT", "©mvi"},     {"MOVEMENTTOTAL", "©mvc"},
                         {"SHOWMOVEMENT", "shwm"}, {"KEYWORDS", "keyw"},
                         {"GENRE", "gnre"},        {"DESCRIPTION", "desc"},
                         {"SYNOPSIS", "ldes"},     {"GAPLESS_PLAYBACK", "pgap"},
                         {"MEDIA_TYPE", "stik"},   {"SHOW", "tvsh"}};

/// The other half of the first row that has `text` in `column`, or NULL.
static const char* look_up(Naming naming, int column, const char* text) {
  const std::span<Row> tables[] = {id3_rows, role_rows,   words_rows, info_rows,
                                   caf_rows, ffmpeg_rows, mp4_rows,   {}};
  for (Row& row : tables[naming]) {
    if (strcasecmp(row[column], text) == 0) {
      return row[1 - column];
    }
  }
  return nullptr;
}

/// TagLib 1 protects these.
struct FrameKeys : TagLib::ID3v2::Frame {
  using Frame::frameIDToKey;
  using Frame::keyToFrameID;
};

/// TagLib tells the name of an item of APE or MP4 only as the property of a tag that has it.
static String taglibs_name(Naming naming, const String& key) {
  TagLib::PropertyMap properties;
  if (naming == NAMING_APE) {
    TagLib::APE::Tag tag;
    tag.addValue(key, key);
    properties = tag.properties();
  } else if (naming == NAMING_MP4) {
    TagLib::MP4::Tag tag;
    tag.setItem(key, {0, 0});
    properties = tag.properties();
  } else if (naming == NAMING_FFMPEG) {
    return key.upper();
  } else if (naming == NAMING_ID3 && key != "TDAT" && key != "TIME" && key != "TRDA") {
    // It takes each of those parts of a date for a whole one.
    return FrameKeys::frameIDToKey(key.data(String::Latin1));
  }
  return properties.isEmpty() ? String() : properties.begin()->first;
}

const char* tag_name_from(Metadata* metadata, Naming naming, const char* key) {
  const char* name = look_up(naming, 1, key);
  if (name == nullptr && naming == NAMING_FFMPEG) {
    name = look_up(NAMING_WORDS, 1, key);
  }
  guarded(metadata, [&] {
    name = name != nullptr ? name : keep(metadata, taglibs_name(naming, from_utf8(key)));
  });
  return name != nullptr && *name != '\0' ? name : key;
}

const char* tag_name_to(Metadata* metadata, Naming naming, const char* name) {
  const char* key = look_up(naming, 0, name);
  if (key == nullptr && naming == NAMING_ID3) {
    guarded(metadata, [&] {
      // Picard has other uses for some of TagLib's frames. PCST is no text, and WFED no link.
      const char* const id = keep(metadata, FrameKeys::keyToFrameID(from_utf8(name)));
      const bool is_free = *id != '\0' && strcmp(id, "PCST") != 0 && strcmp(id, "WFED") != 0;
      key = is_free && strcasecmp(tag_name_from(metadata, naming, id), name) == 0 ? id : nullptr;
    });
  }
  return key;
}

const char* tag_genre(Metadata* metadata, uint64_t number) {
  const char* genre = "";
  guarded(metadata, [&] {
    genre = number < 255 ? keep(metadata, TagLib::ID3v1::genre(static_cast<int>(number))) : "";
  });
  return genre;
}
