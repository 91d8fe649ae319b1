// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// One table of the names, searched both ways.

#include "media/metadata/tag_names.h"

#include "base/counts.h"

#include <strings.h>

/// The same words describe a TXXX frame and a free-form item of MP4.
#define SPELLED_OUT(name, words)                                                                   \
  {                                                                                                \
    name, {                                                                                        \
      words, [NAMING_FFMPEG] = (words)                                                             \
    }                                                                                              \
  }

// The names are those of MusicBrainz Picard, which TagLib's differ from in spelling and in case.
// The first row that fits is taken, so later ones are other spellings.
static const struct {
  const char* name;
  const char* keys[NAMING_COUNT];
} rows[] = {
    {"TITLE", {"TIT2", "INAM", "Title", "title", "title", "nam"}},
    {"ARTIST", {"TPE1", "IART", "Artist", "artist", "artist", "ART"}},
    {"ALBUM", {"TALB", "IPRD", "Album", "album", "album", "alb"}},
    {"DATE", {"TDRC", "ICRD", "Year", "date", "date", "day"}},
    {"DATE", {"TYER", NULL, NULL, "year"}},
    {"DATE", {NULL, NULL, NULL, "recorded date"}},
    {"GENRE", {"TCON", "IGNR", "Genre", "genre", "genre", "gen"}},
    {"TRACKNUMBER", {"TRCK", "ITRK", "Track", "tracknumber", "track", "trkn"}},
    {"TRACKNUMBER", {NULL, "IPRT", NULL, "track number"}},
    {"TRACKNUMBER", {NULL, NULL, NULL, "track"}},
    {"COPYRIGHT", {"TCOP", "ICOP", "Copyright", "copyright", "copyright", "cprt"}},
    {"COMMENT", {"COMM", "ICMT", "Comment", "comment", "comment", "cmt"}},
    {"COMMENT", {NULL, NULL, NULL, "comments"}},
    {"ALBUMARTIST", {"TPE2", NULL, "Album Artist", "album_artist", "album_artist", "aART"}},
    {"ALBUM ARTIST", {"TPE2"}},
    {"ALBUM_ARTIST", {"TPE2"}},
    {"DISCNUMBER", {"TPOS", NULL, "Disc", "disc", "disc", "disk"}},
    {"COMPOSER", {"TCOM", "IMUS", "Composer", "composer", "composer", "wrt"}},
    {"LYRICIST", {"TEXT", "IWRI", "Lyricist", "lyricist"}},
    {"LYRICS", {"USLT", NULL, "Lyrics", NULL, "lyrics", "lyr"}},
    {"UNSYNCEDLYRICS", {"USLT"}},
    {"CONDUCTOR", {"TPE3", NULL, "Conductor"}},
    {"REMIXER", {"TPE4", NULL, "MixArtist"}},
    {"GROUPING", {"TIT1", NULL, NULL, NULL, "grouping", "grp"}},
    {"SUBTITLE", {"TIT3", NULL, "Subtitle"}},
    {"DISCSUBTITLE", {"TSST"}},
    {"BPM", {"TBPM", NULL, NULL, "tempo", NULL, "tmpo"}},
    {"KEY", {"TKEY", NULL, NULL, "key signature"}},
    {"MOOD", {"TMOO"}},
    {"LANGUAGE", {"TLAN", "ILNG"}},
    {"MEDIA", {"TMED", "IMED"}},
    {"LENGTH", {"TLEN"}},
    {"LABEL", {"TPUB", NULL, "Label"}},
    {"ORGANIZATION", {"TPUB"}},
    {"ISRC", {"TSRC"}},
    {"COMPILATION", {"TCMP", NULL, NULL, NULL, "compilation", "cpil"}},
    {"ENCODERSETTINGS", {"TSSE"}},
    {"ENCODER", {NULL, "ISFT", NULL, "encoder", NULL, "too"}},
    {"ENCODER", {NULL, NULL, NULL, "encoding application"}},
    {"ENCODEDBY", {"TENC", "ITCH", NULL, NULL, "encoded_by", "enc"}},
    {"ENCODED_BY", {"TENC", "ITCH"}},
    {"ORIGINALDATE", {"TDOR"}},
    {"ORIGINALDATE", {"TORY"}},
    {"ORIGINALARTIST", {"TOPE"}},
    {"ORIGINALALBUM", {"TOAL"}},
    {"ORIGINALFILENAME", {"TOFN"}},
    {"RELEASEDATE", {"TDRL"}},
    {"TITLESORT", {"TSOT", NULL, NULL, NULL, "sort_name", "sonm"}},
    {"ARTISTSORT", {"TSOP", NULL, NULL, NULL, "sort_artist", "soar"}},
    {"ALBUMSORT", {"TSOA", NULL, NULL, NULL, "sort_album", "soal"}},
    {"ALBUMARTISTSORT", {"TSO2", NULL, NULL, NULL, "sort_album_artist", "soaa"}},
    {"COMPOSERSORT", {"TSOC", NULL, NULL, NULL, "sort_composer", "soco"}},
    {"WEBSITE", {"WOAR"}},
    {"LICENSE", {"WCOP"}},
    {"PERFORMER", {"TMCL"}},
    {"ENGINEER", {"TIPL:engineer", "IENG"}},
    {"ARRANGER", {"TIPL:arranger"}},
    {"PRODUCER", {"TIPL:producer"}},
    {"MIXER", {"TIPL:mix"}},
    {"DJMIXER", {"TIPL:DJ-mix"}},
    {"WRITER", {"Writer"}},
    {"SHOWMOVEMENT", {[NAMING_MP4] = "shwm"}},
    {"KEYWORDS", {NULL, "IKEY", NULL, "keywords", NULL, "keyw"}},
    {"SUBJECT", {NULL, "ISBJ"}},
    {"SOURCE", {NULL, "ISRC"}},
    {"GENRE", {[NAMING_MP4] = "gnre"}},
    {"DESCRIPTION", {[NAMING_FFMPEG] = "description", "desc"}},
    {"SYNOPSIS", {[NAMING_FFMPEG] = "synopsis", "ldes"}},
    {"WORK", {[NAMING_MP4] = "wrk"}},
    {"MOVEMENTNAME", {"MVNM", [NAMING_MP4] = "mvn"}},
    {"MOVEMENT", {"MVIN", [NAMING_MP4] = "mvi"}},
    {"MOVEMENTTOTAL", {[NAMING_MP4] = "mvc"}},
    {"GAPLESS_PLAYBACK", {[NAMING_MP4] = "pgap"}},
    {"MEDIA_TYPE", {[NAMING_MP4] = "stik"}},
    {"SHOW", {[NAMING_MP4] = "tvsh"}},
    {"MUSICBRAINZ_TRACKID", {"UFID", [NAMING_FFMPEG] = "MusicBrainz Track Id"}},
    {"RELEASESTATUS",
     {"MusicBrainz Album Status", NULL, "MUSICBRAINZ_ALBUMSTATUS", NULL,
      "MusicBrainz Album Status"}},
    {"RELEASETYPE",
     {"MusicBrainz Album Type", NULL, "MUSICBRAINZ_ALBUMTYPE", NULL, "MusicBrainz Album Type"}},
    SPELLED_OUT("MUSICBRAINZ_ALBUMID", "MusicBrainz Album Id"),
    SPELLED_OUT("MUSICBRAINZ_ARTISTID", "MusicBrainz Artist Id"),
    SPELLED_OUT("MUSICBRAINZ_ALBUMARTISTID", "MusicBrainz Album Artist Id"),
    SPELLED_OUT("MUSICBRAINZ_RELEASEGROUPID", "MusicBrainz Release Group Id"),
    SPELLED_OUT("MUSICBRAINZ_RELEASETRACKID", "MusicBrainz Release Track Id"),
    SPELLED_OUT("MUSICBRAINZ_ORIGINALALBUMID", "MusicBrainz Original Album Id"),
    SPELLED_OUT("MUSICBRAINZ_ORIGINALARTISTID", "MusicBrainz Original Artist Id"),
    SPELLED_OUT("MUSICBRAINZ_DISCID", "MusicBrainz Disc Id"),
    SPELLED_OUT("MUSICBRAINZ_WORKID", "MusicBrainz Work Id"),
    SPELLED_OUT("MUSICBRAINZ_TRMID", "MusicBrainz TRM Id"),
    SPELLED_OUT("RELEASECOUNTRY", "MusicBrainz Album Release Country"),
    SPELLED_OUT("ACOUSTID_ID", "Acoustid Id"),
    SPELLED_OUT("ACOUSTID_FINGERPRINT", "Acoustid Fingerprint"),
    SPELLED_OUT("MUSICIP_PUID", "MusicIP PUID"),
};

const char* tag_name_from(Naming naming, const char* key) {
  for (size_t i = 0; i < COUNT_OF(rows); ++i) {
    if (rows[i].keys[naming] && strcasecmp(rows[i].keys[naming], key) == 0) {
      return rows[i].name;
    }
  }
  return key;
}

const char* tag_name_to(Naming naming, const char* name) {
  for (size_t i = 0; i < COUNT_OF(rows); ++i) {
    if (strcasecmp(rows[i].name, name) == 0) {
      return rows[i].keys[naming];
    }
  }
  return NULL;
}
