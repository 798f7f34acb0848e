/* Stack traces: the lines of an entry after its first. Lines need a buffer's slack. */
#ifndef DEAL_LOG_KINDS_TRACE_H
#define DEAL_LOG_KINDS_TRACE_H

#include "base/span.h"

/* Returns how many lines of a stack trace this line stands for: 0 if it is no frame, 1 in most
 * languages, and 2 in Python and Go, whose frames take two lines. */
uint32_t trace_frame_lines(struct span line);

/* Goes through the later lines of one entry. Set `rest` and `terminator`, and zero the others. */
struct trace {
    struct span rest;
    uint8_t terminator;
    bool after_python_frame; /* The next line that is not indented names an exception. */
};

/* A line that may tell what went wrong. */
struct trace_line {
    struct span text;
    struct span exception; /* The name of the exception that it starts with, or SPAN_NONE. */
};

/* Gives the next line that names an exception, or that is neither a frame nor indented. Returns
 * false if there are no more. */
bool trace_next(struct trace *trace, struct trace_line *line);

#endif
