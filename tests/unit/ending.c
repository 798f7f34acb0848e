/* Lines that end in CR are told from progress bars, which use CR to redraw. */
#include "unit.h"

#include "input/detect/ending.h"

void test_ending(void)
{
    static const char *const records[] = {"a\rb\rc\n", "1\r2\r3\r\n", "row 1\rrow 2\rrow 3",
                                          "a,10%\rb,20%\rc,30%\n",
                                          "1/5/26 a\r2/5/26 b\r3/5/26 c\n"};
    static const char *const others[] = {
        "",
        "\n",
        "a\r\n",
        "a\rb\n",
        "a\r\r\r\n",
        "10%\r99%\rdone\n",
        "\rone\rtwo\rthree\n",
        "|\r/\r-\rok\n",
        "Step 1/3\rStep 2/3\rStep 3/3\n",
        "Reading lists... 0\rReading lists... 5\rDone\n",
        "3it [00:01, 2.9it/s]\r6it [00:02, 2.9it/s]\r9it [00:03, 2.9it/s]\n",
        "  0  0 --:--:--\r 50  9 --:--:--\r100 18 0:00:01\n",
        "a\x1b[K\rb\x1b[K\rc\n"};
    for (size_t i = 0; i < LENGTH(records); i++)
        CHECK(line_has_cr_records(span_of(records[i])));
    for (size_t i = 0; i < LENGTH(others); i++)
        CHECK(!line_has_cr_records(span_of(others[i])));
}
