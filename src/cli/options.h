/* The table of options. It drives parsing, messages and --help. */
#ifndef DEAL_CLI_OPTIONS_H
#define DEAL_CLI_OPTIONS_H

#include "base/platform.h"

/* In the order of --help. */
enum option_id {
    OPT_SIZE,
    OPT_TOTAL,
    OPT_PROB,
    OPT_EVERY,
    OPT_SPLIT,
    OPT_WINDOW,
    OPT_REPLACE,
    OPT_EXACT,
    OPT_SEED,
    OPT_WEIGHT,
    OPT_GROUP,
    OPT_KINDS,
    OPT_CLUSTER,
    OPT_PROPORTIONAL,
    OPT_KEEP,
    OPT_METHOD,
    OPT_SEEK,
    OPT_RANGE,
    OPT_REAL,
    OPT_ECHO,
    OPT_HEADER,
    OPT_CSV,
    OPT_DELIMITER,
    OPT_DECIMAL,
    OPT_LINES,
    OPT_START,
    OPT_ZERO,
    OPT_RAW,
    OPT_IN_ORDER,
    OPT_NUMBER,
    OPT_STANDS_FOR,
    OPT_OUTPUT,
    OPT_REST,
    OPT_VERBOSE,
    OPT_PROGRESS,
    OPT_JOBS,
    OPT_MEMORY,
    OPT_SHARD,
    OPT_MERGE,
    OPT_HELP,
    OPT_VERSION,
    OPTION_COUNT,
};

struct option {
    char letter; /* or 0 */
    const char *name;
    const char *value; /* what to call its value, or NULL if it takes none */
    const char *help;
    const char *heading; /* of the section of --help that it starts, or NULL */
    bool value_optional; /* and then only the long form takes one */
};

extern const struct option options[OPTION_COUNT];

/* How messages name an option: "-k (--size)" or "--every". */
struct option_name {
    char text[32];
};

struct option_name option_name(enum option_id id);

#endif
