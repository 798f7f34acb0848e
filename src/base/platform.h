/* Feature macros and compiler hints. Every header includes this one before any system header. */
#ifndef DEAL_BASE_PLATFORM_H
#define DEAL_BASE_PLATFORM_H

/* Defining _XOPEN_SOURCE hides the non-POSIX functions on macOS and the BSDs, so define it only in
 * a build that uses none of them. */
#ifndef HAVE_EXTRAS
#define _XOPEN_SOURCE 700
#elif !defined(_GNU_SOURCE)
#define _GNU_SOURCE
#endif

/* Without this, select() on macOS refuses descriptors from 1024 on. */
#define _DARWIN_UNLIMITED_SELECT 1

#ifndef _FILE_OFFSET_BITS
#define _FILE_OFFSET_BITS 64
#endif
#ifndef _TIME_BITS
#define _TIME_BITS 64
#endif

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __GNUC__
#define PRINTF_LIKE(text, first) __attribute__((format(printf, text, first)))
#define ALWAYS_INLINE inline __attribute__((always_inline))
#define PREFETCH(address) __builtin_prefetch(address)
#define UNLIKELY(condition) __builtin_expect(!!(condition), 0)
#else
#define PRINTF_LIKE(text, first)
#define ALWAYS_INLINE inline
#define PREFETCH(address) ((void)(address))
#define UNLIKELY(condition) (condition)
#endif

/* Writes out the counters of `make coverage`. Call it before the process ends without running its
 * exit handlers. */
#ifdef DEAL_COVERAGE
void __gcov_dump(void);
#define SAVE_COVERAGE() __gcov_dump()
#else
#define SAVE_COVERAGE() ((void)0)
#endif

#define LENGTH(array) (sizeof(array) / sizeof((array)[0]))
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))

#define KIB ((size_t)1 << 10)
#define MIB ((size_t)1 << 20)
#define GIB ((size_t)1 << 30)

#endif
