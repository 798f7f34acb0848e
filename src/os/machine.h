/* What the system gives this process: processors, memory and entropy. */
#ifndef DEAL_OS_MACHINE_H
#define DEAL_OS_MACHINE_H

#include "base/platform.h"

uint32_t machine_processors(void);

/* In bytes: the least of RAM, the control group's limit and the resource limits. */
uint64_t machine_memory(void);

/* Fills up to 256 bytes from the system's random source, or ends the run. */
void machine_entropy(uint8_t *into, size_t size);

#endif
