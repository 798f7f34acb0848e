/* Sorts argv into options and operands, like getopt_long(), which POSIX lacks. Long names may not
 * be abbreviated, so a new option can never break a script. */
#ifndef DEAL_CLI_ARGUMENTS_H
#define DEAL_CLI_ARGUMENTS_H

#include "cli/options.h"
#include "scan/pattern.h"

enum { BASELINES_MAX = 256 };

struct arguments {
    uint64_t given;                   /* The OPTION() bit of each option that was given. */
    const char *values[OPTION_COUNT]; /* Each option's value, or NULL if it was given none. */
    struct expressions keep; /* The distinct values of --keep, which may be given many times. */
    char *baselines[BASELINES_MAX]; /* The values of --baseline, which may be too. */
    size_t baseline_count;
    char **operands;
    size_t operand_count;
};

#define OPTION(id) (UINT64_C(1) << (id))

static inline bool arguments_have(const struct arguments *arguments, enum option_id id)
{
    return (arguments->given & OPTION(id)) != 0;
}

/* Parses `words`, which is argv without the program's name, and ends the run on a usage error. It
 * moves the operands to the front of `words`, and the result points into that array and its
 * strings. */
struct arguments arguments_parse(char **words, size_t count);

#endif
