/* Records of several lines, each begun by a line that matches a regular expression. */
#ifndef DEAL_INPUT_FRAME_ENTRIES_H
#define DEAL_INPUT_FRAME_ENTRIES_H

#include "data/buffer.h"
#include "input/frame/scanner.h"

#include <regex.h>

struct entries {
    regex_t start;
    bool keep_cr; /* show the expression the CR of a CRLF */
    struct buffer record, subject;
    struct span next; /* the line that begins the next record; empty if it is yet to be read */
    uint64_t line;    /* on which the last record began */
};

/* A pattern that does not compile is a usage error. */
void entries_init(struct entries *entries, const char *pattern, bool keep_cr);
void entries_free(struct entries *entries);

/* Takes one record from a scanner of single lines or, with no `record`, passes one. */
bool entries_take(struct entries *entries, struct scanner *scanner, struct span *record);

#endif
