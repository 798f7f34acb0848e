/* The table of options. It drives parsing, messages and --help. */
#ifndef DEAL_CLI_OPTIONS_H
#define DEAL_CLI_OPTIONS_H

#include "base/platform.h"

/* The options, in the order in which --help lists them. */
enum option_id {
    OPT_SIZE,
    OPT_TOTAL,
    OPT_BUDGET,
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
    OPT_DIGEST,
    OPT_BASELINE,
    OPT_CLUSTER,
    OPT_PROPORTIONAL,
    OPT_BALANCE,
    OPT_STABLE,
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
    OPT_NEGATIVE,
    OPT_LINES,
    OPT_START,
    OPT_PARAGRAPHS,
    OPT_ZERO,
    OPT_RAW,
    OPT_IN_ORDER,
    OPT_NUMBER,
    OPT_STANDS_FOR,
    OPT_JSON,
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
    char letter; /* The short form, or 0 if there is none. */
    const char *name;
    const char *value; /* What --help calls the option's value, or NULL if it takes none. */
    const char *help;
    const char *heading; /* The heading of the --help section that this option starts, or NULL. */
    bool value_optional; /* The value may be left out, and only the long form can take one. */
};

extern const struct option options[OPTION_COUNT];

/* An option's name as messages give it, such as "-k (--size)" or "--every". */
struct option_name {
    char text[32];
};

struct option_name option_name(enum option_id id);

#endif
