/* The kind of a log message: its words, less those that look like data. */
#ifndef DEAL_FIELD_KIND_H
#define DEAL_FIELD_KIND_H

#include "data/buffer.h"

/* Appends the constant words of `line`, with one space between them. It needs a buffer's slack. */
void kind_append(struct span line, struct buffer *into);

#endif
