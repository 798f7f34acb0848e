/* Finds the time stamp of a line. It is only copied, and never parsed. */
#ifndef DEAL_LOG_STAMP_H
#define DEAL_LOG_STAMP_H

#include "base/span.h"

/* Printable ASCII, as the log wrote it. It is empty if the line has no time. */
struct stamp {
    char text[40];
};

/* The line needs a buffer's slack. */
struct stamp stamp_of(struct span line);

#endif
