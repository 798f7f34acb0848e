#include "input/detect/line_ends.h"

bool line_has_cr_records(struct span line)
{
    size_t parts = 0;
    for (struct span rest = line; rest.data;) {
        const struct span part = span_split(&rest, '\r');
        parts += part.size > 0 && part.data[0] != '\n';
    }
    return parts >= 3 && !memchr(line.data, '%', line.size);
}
