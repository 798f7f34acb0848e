/* Recognises the lines that start an entry of a log, for a log that came without --start.
 *
 * A line of any of these shapes starts an entry, whichever shapes the log mostly has. Mistaking a
 * line for a start only parts it from its entry, whereas missing a start would hide a message. */
#ifndef DEAL_INPUT_DETECT_ENTRY_START_H
#define DEAL_INPUT_DETECT_ENTRY_START_H

#include "base/span.h"

enum entry_start {
    START_NONE,
    START_DIGIT,   /* 2026-01-02, [10:00:00], 192.0.2.1, <13> */
    START_MONTH,   /* Jan  2, [Sun Dec 04 */
    START_LEVEL,   /* ERROR, [INFO], panic: */
    START_LETTER,  /* E0102, W/Tag, I, [ */
    START_TAG,     /* [GIN] 2026/01/02 */
    START_LOGFMT,  /* time=, level= */
    START_JSON,    /* {" */
    START_REQUEST, /* GET /a, "POST /b */
    /* This is no shape. It is for a log that has stack traces but nothing else to go by. */
    START_OUTSIDE_TRACE,
};

/* Returns the shape of a line, or START_NONE. */
enum entry_start entry_start_of(struct span line);

/* Whether a line starts an entry, in a log for which entry_start_detect() returned `found`. */
bool entry_starts_at(struct span line, enum entry_start found);

/* Returns how many lines of a stack trace this line stands for: 0 if it is no frame, 1 in most
 * languages, and 2 in Python and Go, whose frames take two lines. */
uint32_t entry_frame_lines(struct span line);

/* Returns the commonest shape among the lines of `text`, which is the start of a log. If too few
 * lines have any shape for the others to be parts of their entries, returns START_OUTSIDE_TRACE if
 * there are frames, and otherwise START_NONE. */
enum entry_start entry_start_detect(struct span text, uint8_t terminator);

/* A shape in words, to follow "starts with". */
const char *entry_start_name(enum entry_start start);

/* A regular expression for --start that matches the shape. For START_NONE, it matches the lines
 * that do not look like part of a stack trace. */
const char *entry_start_pattern(enum entry_start start);

#endif
