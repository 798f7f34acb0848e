/* Sorts argv into options and operands, as getopt_long() would, which POSIX lacks. Long names are
 * not abbreviated, so a new option can never break a script. */
#ifndef DEAL_CLI_ARGUMENTS_H
#define DEAL_CLI_ARGUMENTS_H

#include "cli/options.h"
#include "scan/pattern.h"

struct arguments {
    uint64_t given;                   /* a set of OPTION() bits */
    const char *values[OPTION_COUNT]; /* NULL where there is none */
    struct expressions keep; /* The distinct values of --keep, which may be given many times. */
    char **operands;
    size_t operand_count;
};

#define OPTION(id) (UINT64_C(1) << (id))

static inline bool arguments_have(const struct arguments *arguments, enum option_id id)
{
    return (arguments->given & OPTION(id)) != 0;
}

/* Moves the operands to the front of `words`, which is argv less the program's name. */
struct arguments arguments_parse(char **words, size_t count);

#endif
