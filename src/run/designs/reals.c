#include "run/designs/designs.h"

#include <stdio.h>

void design_reals(struct run *run)
{
    for (uint64_t i = 0; i < run->job->size; i++) {
        /* Seventeen digits tell any two doubles apart. */
        char text[BUFFER_SLACK];
        size_t size = (size_t)snprintf(text, sizeof text, "%.17g",
                                       interval_draw(run->job->interval, &run->picks));
        text[size++] = (char)format_terminator(&run->job->format);
        sink_put(&run->sink, (struct record){{(const uint8_t *)text, size}, i}, 0);
    }
}
