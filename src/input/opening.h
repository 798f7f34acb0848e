/* Opening an input: stacking its decoders, and reading as far as it takes to judge its text.
 *
 * source_open() does that. These are the steps that it offers to a format's own functions. */
#ifndef DEAL_INPUT_OPENING_H
#define DEAL_INPUT_OPENING_H

#include "input/detect/dialect.h"
#include "input/detect/ending.h"
#include "input/source.h"

struct opening {
    struct source *source;
    const struct format *format;
    const struct waiting *wait;
};

/* Adds to source_ahead(), and returns SUPPLY_MORE if it could. If somebody is waiting for picks, it
 * gives up on a silent input after `patience` milliseconds, unless that is -1. */
enum supply opening_look_further(const struct opening *opening, int patience);

/* Runs the search until it has found the trait of the line ends, and returns that. */
uint32_t opening_search_ending(const struct opening *opening, struct ending_search *search);

/* The same for a format in which every line break ends a line. */
uint32_t opening_find_line_ending(const struct opening *opening);

/* Moves the first `size` bytes of source_ahead() to the source's preamble. */
void opening_take_preamble(const struct opening *opening, size_t size);

/* The next two do nothing if the options rule them out, or if the source already has a problem. */

/* Moves the first lines to the preamble, for as long as they start with the header's prefix. */
void opening_take_prefixed_lines(const struct opening *opening);

/* Notes whether the text is JSON whose lines are not its records. */
void opening_find_json_shape(const struct opening *opening);

#endif
