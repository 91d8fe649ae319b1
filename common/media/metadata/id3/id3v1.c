// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The fixed fields of ID3v1, and its genres with those that Winamp added.

#include "media/metadata/id3/id3v1.h"

#include "base/counts.h"

void id3v1_parse(Metadata* metadata, Span tag) {
  static const struct {
    const char* name;
    size_t offset;
    size_t size;
  } fields[] = {
      {"TITLE", 3, 30}, {"ARTIST", 33, 30}, {"ALBUM", 63, 30}, {"DATE", 93, 4}, {"COMMENT", 97, 30},
  };
  const Origin origin = metadata_add_block(
      metadata, (Block){SCHEME_ID3V1, span_of("TAG"), tag, "the ID3v1 tag", TRANSLATED});
  for (size_t i = 0; i < COUNT_OF(fields); ++i) {
    Span field = span_part(tag, fields[i].offset, fields[i].size);
    Span text = span_take_until(&field, 0);
    while (text.size > 0 && text.bytes[text.size - 1] == ' ') {
      --text.size;
    }
    metadata_add_values(metadata, origin, fields[i].name, text, ENCODING_UTF_8);
  }
  // ID3v1.1 has the track in the last byte of the comment.
  if (tag.bytes[125] == 0 && tag.bytes[126] != 0) {
    const char* const track = metadata_format(metadata, "%d", tag.bytes[126]);
    metadata_add_tag(metadata, (Tag){.origin = origin, .name = "TRACKNUMBER", .value = track});
  }
  const char* const genre = id3v1_genre(tag.bytes[127]);
  if (genre && !span_is_zeros(span_from(tag, 3))) {
    metadata_add_tag(metadata, (Tag){.origin = origin, .name = "GENRE", .value = genre});
  }
}

const char* id3v1_genre(unsigned long number) {
  // clang-format off
  static const char* const genres[] = {
      "Blues", "Classic Rock", "Country", "Dance", "Disco", "Funk", "Grunge", "Hip-Hop", "Jazz",
      "Metal", "New Age", "Oldies", "Other", "Pop", "R&B", "Rap", "Reggae", "Rock", "Techno",
      "Industrial", "Alternative", "Ska", "Death Metal", "Pranks", "Soundtrack", "Euro-Techno",
      "Ambient", "Trip-Hop", "Vocal", "Jazz+Funk", "Fusion", "Trance", "Classical", "Instrumental",
      "Acid", "House", "Game", "Sound Clip", "Gospel", "Noise", "Alt. Rock", "Bass", "Soul", "Punk",
      "Space", "Meditative", "Instrumental Pop", "Instrumental Rock", "Ethnic", "Gothic",
      "Darkwave", "Techno-Industrial", "Electronic", "Pop-Folk", "Eurodance", "Dream",
      "Southern Rock", "Comedy", "Cult", "Gangsta Rap", "Top 40", "Christian Rap", "Pop/Funk",
      "Jungle", "Native American", "Cabaret", "New Wave", "Psychedelic", "Rave", "Showtunes",
      "Trailer", "Lo-Fi", "Tribal", "Acid Punk", "Acid Jazz", "Polka", "Retro", "Musical",
      "Rock & Roll", "Hard Rock", "Folk", "Folk-Rock", "National Folk", "Swing", "Fast-Fusion",
      "Bebop", "Latin", "Revival", "Celtic", "Bluegrass", "Avantgarde", "Gothic Rock",
      "Progressive Rock", "Psychedelic Rock", "Symphonic Rock", "Slow Rock", "Big Band", "Chorus",
      "Easy Listening", "Acoustic", "Humour", "Speech", "Chanson", "Opera", "Chamber Music",
      "Sonata", "Symphony", "Booty Bass", "Primus", "Porn Groove", "Satire", "Slow Jam", "Club",
      "Tango", "Samba", "Folklore", "Ballad", "Power Ballad", "Rhythmic Soul", "Freestyle", "Duet",
      "Punk Rock", "Drum Solo", "A Cappella", "Euro-House", "Dance Hall", "Goa", "Drum & Bass",
      "Club-House", "Hardcore", "Terror", "Indie", "BritPop", "Afro-Punk", "Polsk Punk", "Beat",
      "Christian Gangsta Rap", "Heavy Metal", "Black Metal", "Crossover", "Contemporary Christian",
      "Christian Rock", "Merengue", "Salsa", "Thrash Metal", "Anime", "JPop", "Synthpop",
      "Abstract", "Art Rock", "Baroque", "Bhangra", "Big Beat", "Breakbeat", "Chillout",
      "Downtempo", "Dub", "EBM", "Eclectic", "Electro", "Electroclash", "Emo", "Experimental",
      "Garage", "Global", "IDM", "Illbient", "Industro-Goth", "Jam Band", "Krautrock", "Leftfield",
      "Lounge", "Math Rock", "New Romantic", "Nu-Breakz", "Post-Punk", "Post-Rock", "Psytrance",
      "Shoegaze", "Space Rock", "Trop Rock", "World Music", "Neoclassical", "Audiobook",
      "Audio Theatre", "Neue Deutsche Welle", "Podcast", "Indie Rock", "G-Funk", "Dubstep",
      "Garage Rock", "Psybient",
  };
  // clang-format on
  return number < COUNT_OF(genres) ? genres[number] : NULL;
}
