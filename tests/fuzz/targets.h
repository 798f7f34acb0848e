/* What is fuzzed. A target takes any bytes, and aborts if it finds a fault. */
#ifndef DEAL_TESTS_FUZZ_TARGETS_H
#define DEAL_TESTS_FUZZ_TARGETS_H

#include "data/buffer.h"

#include <setjmp.h>

_Noreturn void fuzz_fail(const char *file, int line, const char *condition);

#define CHECK(condition) ((condition) ? (void)0 : fuzz_fail(__FILE__, __LINE__, #condition))

/* Where deal's own failures land, in place of ending the process. */
extern jmp_buf fuzz_refused;

struct fuzz_target {
    const char *name;
    void (*run)(struct span input);
    const char *tokens; /* what its inputs are made of, with a space after each */
};

extern const struct fuzz_target fuzz_tool_environment;
extern const struct fuzz_target fuzz_csv, fuzz_options, fuzz_numbers, fuzz_shard;
extern const struct fuzz_target fuzz_detect;
extern const struct fuzz_target fuzz_pattern, fuzz_key, fuzz_kind, fuzz_digest, fuzz_weight;

/* Copies `input` into an empty buffer with no room but its slack, which repeats the input so that a
 * parser that strays into it finds something to misread. */
struct span fuzz_with_slack(struct span input, struct buffer *copy);
extern const struct fuzz_target fuzz_gzip, fuzz_deflate, fuzz_bzip2_tail;

/* The target that $DEAL_FUZZ names. */
const struct fuzz_target *fuzz_chosen(void);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

#endif
