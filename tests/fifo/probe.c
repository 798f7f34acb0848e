/* Reads standard input to its end, and says whether poll() then reports that end. */
#include "base/platform.h"

#include <poll.h>
#include <stdio.h>

int main(void)
{
    while (getchar() != EOF)
        continue;
    struct pollfd input = {.fd = 0, .events = POLLIN};
    const int ready = poll(&input, 1, 10);
    return ready < 0 || puts(ready ? "reported" : "silent") == EOF;
}
