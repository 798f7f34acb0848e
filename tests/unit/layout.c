/* The numbers and integers at both ends of the largest range. */
#include "unit.h"

#include "output/layout.h"

void test_layout(void)
{
    const struct range range = {true, UINT64_C(1) << 63, {true, UINT64_MAX}};
    const struct layout layout = {true, '\t', &range, '\n'};
    uint8_t text[LAYOUT_EXTRA];
    CHECK(span_equal((struct span){text, layout_prefix(&layout, UINT64_MAX, text)},
                     SPAN("18446744073709551616\t9223372036854775807\n")));
    CHECK(span_equal((struct span){text, layout_prefix(&layout, 0, text)},
                     SPAN("1\t-9223372036854775808\n")));
}
