/* What the system gives this process: processors, memory, time and entropy. */
#ifndef DEAL_OS_MACHINE_H
#define DEAL_OS_MACHINE_H

#include "base/platform.h"

/* Those it may run on, or its control group's quota of them, rounded up, if that is fewer. */
uint32_t machine_processors(void);

/* In bytes: the least of RAM, the control group's limit and the resource limits. */
uint64_t machine_memory(void);

/* By the monotonic clock, from an arbitrary start. It is safe in a signal handler. */
uint64_t machine_milliseconds(void);

/* Fills up to 256 bytes from the system's random source, or ends the run. */
void machine_entropy(uint8_t *into, size_t size);

#endif
