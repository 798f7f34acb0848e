#include "output/compression.h"

#include "base/span.h"
#include "os/tool_environment.h"

struct compression compression_for(const char *path)
{
    static const struct {
        const char *suffix;
        struct compression compression;
    } suffixes[] = {
        {".gz", {AS_GZIP, NULL}},     {".bgz", {AS_BGZF, NULL}}, {".bgzf", {AS_BGZF, NULL}},
        {".bz2", {BY_TOOL, "bzip2"}}, {".xz", {BY_TOOL, "xz"}},  {".zst", {BY_TOOL, "zstd"}},
        {".zstd", {BY_TOOL, "zstd"}},
    };
    for (size_t i = 0; path && i < LENGTH(suffixes); i++) {
        const struct compression found = suffixes[i].compression;
        if (span_ends(span_of(path), span_of(suffixes[i].suffix)))
            return found.way == AS_GZIP && tool_environment_tunes_gzip()
                       ? (struct compression){BY_TOOL, "gzip"}
                       : found;
    }
    return (struct compression){NOT_COMPRESSED, NULL};
}
