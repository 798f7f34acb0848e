/* Opens one input: stacks its decoders, finds its line ends and dialect, and sets up a scanner. */
#ifndef DEAL_INPUT_SOURCE_H
#define DEAL_INPUT_SOURCE_H

#include "input/format.h"
#include "input/frame/scanner.h"

struct source {
    /* Its window's memory and idler carry over from one input to the next. */
    struct scanner scanner;
    uint32_t traits;
    uint64_t header_rows;
    struct span preamble; /* Excel's "sep=" line, already passed; valid until the scanner is used */
};

void source_open(struct source *source, struct file *file, const struct format *format,
                 uint32_t workers);
void source_close(struct source *source);

#endif
