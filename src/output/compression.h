/* How an output is compressed, which goes by the suffix of its name. */
#ifndef DEAL_OUTPUT_COMPRESSION_H
#define DEAL_OUTPUT_COMPRESSION_H

#include "base/platform.h"

struct compression {
    enum { NOT_COMPRESSED, AS_GZIP, AS_BGZF, BY_TOOL } way;
    const char *tool; /* The name of the tool, for BY_TOOL. Otherwise it is NULL. */
};

/* `path` may be NULL, for standard output. */
struct compression compression_for(const char *path);

#endif
