#include "presets/preset.h"
#include "presets/storage.h"

typedef struct {
  const Description* plugin;
  StoragePath folder;
  EditorPreset** presets; ///< One whose file cannot be read is marked as damaged
  size_t count;
} BundleSearch;

/// NULL if memory runs out.
BundleSearch* bundle_search_new(const Description* plugin);

/// For any thread. Of the files that the presets name, none is opened.
void bundle_search_run(BundleSearch* search);

/// With the presets that it still counts.
void bundle_search_free(BundleSearch* search);
