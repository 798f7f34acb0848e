/* What the system gives this process: processors, memory, time and entropy. */
#ifndef DEAL_OS_MACHINE_H
#define DEAL_OS_MACHINE_H

#include "base/platform.h"

/* Returns the number of processors that this process may run on, or its control group's quota,
 * rounded up, if that is smaller. */
uint32_t machine_processors(void);

/* Returns the memory available, in bytes: the least of RAM, the control group's limit and the
 * resource limits. */
uint64_t machine_memory(void);

/* Returns the time on the monotonic clock, whose start is arbitrary. It is safe in a signal
 * handler. */
uint64_t machine_milliseconds(void);

/* Returns the number of columns of the terminal that `fd` is. If the system does not tell, that is
 * $COLUMNS, or else 80. */
size_t machine_terminal_width(int fd);

/* Whether the name of the user's locale says that text is UTF-8. It need not be installed. */
bool machine_shows_utf8(void);

/* Fills up to 256 bytes from the system's random source. Returns false, with errno set, if
 * /dev/urandom had to be read and could not be. */
bool machine_entropy(uint8_t *into, size_t size);

#endif
