#include "cli/options.h"

#include <stdio.h>

/* clang-format off */
const struct option options[OPTION_COUNT] = {
    [OPT_SIZE]      = {'k', "size", "K",
                       .help = "take K records (100, 10k, 1e6) or a share (20%)",
                       .heading = "How many (default: all, shuffled)"},
    [OPT_TOTAL]     = {'n', "total", "N",
                       .help = "the input has N records: check that, use Method D"},
    [OPT_BUDGET]    = {0, "budget", "SIZE",
                       .help = "take as many as fit in SIZE (100KB), or in FIELD=N"},
    [OPT_PROB]      = {'p', "prob", "P",
                       .help = "stream each record with chance P (0.01 or 1%)"},
    [OPT_EVERY]     = {0, "every", "N",
                       .help = "stream every Nth record from a random start"},
    [OPT_SPLIT]     = {0, "split", "PARTS",
                       .help = "deal all to parts (train=80%,test) or to N folds"},
    [OPT_WINDOW]    = {0, "window", "SPAN",
                       .help = "take K from each SPAN: a time (10s) or a count (1M)"},
    [OPT_REPLACE]   = {'r', "replace",
                       .help = "draw with replacement; without -k, endlessly"},
    [OPT_EXACT]     = {'x', "exact",
                       .help = "fail if there are fewer than K records"},

    [OPT_SEED]      = {'s', "seed", "TEXT",
                       .help = "make the run repeatable, on any machine",
                       .heading = "Which"},
    [OPT_WEIGHT]    = {'w', "weight", "FIELD",
                       .help = "make each draw in proportion to FIELD"},
    [OPT_GROUP]     = {'g', "group", "FIELDS",
                       .help = "take K, or K%, from each distinct value"},
    [OPT_KINDS]     = {0, "kinds", "FIELD", .value_optional = true,
                       .help = "take K from each kind of message"},
    [OPT_DIGEST]    = {0, "digest", "FIELD", .value_optional = true,
                       .help = "summarise a log: each kind's count and an example"},
    [OPT_CLUSTER]   = {'c', "cluster", "FIELDS",
                       .help = "pick distinct values and keep all their records"},
    [OPT_PROPORTIONAL] = {0, "proportional",
                       .help = "make chances proportional to -w, or share K among -g"},
    [OPT_KEEP]      = {0, "keep", "REGEX",
                       .help = "also write every record that matches; may be repeated"},
    [OPT_METHOD]    = {0, "method", "NAME",
                       .help = "z, r or pikk; d, a, s or floyd, which count first"},
    [OPT_SEEK]      = {0, "seek",
                       .help = "probe large files instead of reading them"},

    [OPT_RANGE]     = {'i', "range", "LO-HI",
                       .help = "the integers from LO to HI",
                       .heading = "From what (default: the FILEs, or standard input)"},
    [OPT_REAL]      = {0, "real", "LO-HI",
                       .help = "real numbers from LO up to HI"},
    [OPT_ECHO]      = {'e', "echo",
                       .help = "the operands themselves"},

    [OPT_HEADER]    = {'H', "header", "N", .value_optional = true,
                       .help = "keep a header: 1 or N records, or by prefix (=#)",
                       .heading = "Records (default: lines)"},
    [OPT_CSV]       = {0, "csv",
                       .help = "CSV rows, quoted line breaks and all; implies -H"},
    [OPT_DELIMITER] = {'d', "delimiter", "CHAR",
                       .help = "the field separator (default: detected)"},
    [OPT_DECIMAL]   = {0, "decimal", "CHAR",
                       .help = "the decimal mark of weights (default: detected)"},
    [OPT_LINES]     = {'L', "lines", "N",
                       .help = "N lines make a record"},
    [OPT_START]     = {0, "start", "REGEX",
                       .help = "a line that matches REGEX starts a record"},
    [OPT_ZERO]      = {'z', "zero-terminated",
                       .help = "NUL ends a record"},
    [OPT_RAW]       = {0, "raw",
                       .help = "no decompression, and no UTF-16, BOM or CR handling"},

    [OPT_IN_ORDER]  = {'I', "in-order",
                       .help = "keep input order",
                       .heading = "Output"},
    [OPT_NUMBER]    = {'N', "number",
                       .help = "put each record's position before it"},
    [OPT_STANDS_FOR] = {0, "stands-for",
                       .help = "put before each record how many it stands for"},
    [OPT_OUTPUT]    = {'o', "output", "FILE",
                       .help = "write FILE, only on success; {} is a part's name"},
    [OPT_REST]      = {0, "rest", "FILE",
                       .help = "write the records that were not picked to FILE"},
    [OPT_VERBOSE]   = {'v', "verbose",
                       .help = "report the seed, the counts and what was detected"},
    [OPT_PROGRESS]  = {0, "progress",
                       .help = "show progress on standard error"},

    [OPT_JOBS]      = {'j', "jobs", "N",
                       .help = "use N threads",
                       .heading = "Resources and shards"},
    [OPT_MEMORY]    = {'m', "memory", "SIZE",
                       .help = "hold at most SIZE (512M, 2G); the rest goes to $TMPDIR"},
    [OPT_SHARD]     = {0, "shard", "ID",
                       .help = "write a partial sample, to be merged"},
    [OPT_MERGE]     = {0, "merge",
                       .help = "read partial samples, and sample their union"},

    [OPT_HELP]      = {'h', "help",
                       .help = "show this help",
                       .heading = "About"},
    [OPT_VERSION]   = {'V', "version",
                       .help = "show the version"},
};
/* clang-format on */

struct option_name option_name(enum option_id id)
{
    const struct option *const option = &options[id];
    struct option_name name;
    if (option->letter)
        snprintf(name.text, sizeof name.text, "-%c (--%s)", option->letter, option->name);
    else
        snprintf(name.text, sizeof name.text, "--%s", option->name);
    return name;
}
