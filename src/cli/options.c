#include "cli/options.h"

#include <stdio.h>

/* clang-format off */
const struct option options[OPTION_COUNT] = {
    [OPT_SIZE]      = {'k', "size", "K",
                       .help = "take K records (100, 10k, 1e6) or a share (20%)",
                       .heading = "How many (default: all, shuffled)"},
    [OPT_TOTAL]     = {'n', "total", "N",
                       .help = "say that the input has N records, and check that"},
    [OPT_BUDGET]    = {0, "budget", "SIZE",
                       .help = "take SIZE bytes of records; FIELD=N sums FIELD to N"},
    [OPT_PROB]      = {'p', "prob", "P",
                       .help = "keep each record with chance P (0.01 or 1%)"},
    [OPT_EVERY]     = {0, "every", "N",
                       .help = "keep every Nth record, from a random start"},
    [OPT_SPLIT]     = {0, "split", "PARTS",
                       .help = "divide into parts (train=80%,test) or N folds"},
    [OPT_WINDOW]    = {0, "window", "SPAN",
                       .help = "write a sample for each time (10s) or count (1M)"},
    [OPT_REPLACE]   = {'r', "replace",
                       .help = "let a record be drawn again; without -k, for ever"},
    [OPT_EXACT]     = {'x', "exact",
                       .help = "fail if there are fewer than K records"},

    [OPT_SEED]      = {'s', "seed", "TEXT",
                       .help = "make the run repeatable, on any machine",
                       .heading = "Which"},
    [OPT_WEIGHT]    = {'w', "weight", "FIELD",
                       .help = "favour records in proportion to FIELD"},
    [OPT_GROUP]     = {'g', "group", "FIELDS",
                       .help = "sample each distinct value of FIELDS separately"},
    [OPT_KINDS]     = {0, "kinds", "FIELD", .value_optional = true,
                       .help = "sample each kind of log message separately"},
    [OPT_DIGEST]    = {0, "digest", "FIELD", .value_optional = true,
                       .help = "summarise a log: a count and example of each kind"},
    [OPT_CLUSTER]   = {'c', "cluster", "FIELDS",
                       .help = "keep records that share FIELDS together"},
    [OPT_PROPORTIONAL] = {0, "proportional",
                       .help = "with -g, take K in all; with -w, chances match weights"},
    [OPT_BALANCE]   = {0, "balance",
                       .help = "with --split -c or -g, even out the record counts"},
    [OPT_STABLE]    = {0, "stable",
                       .help = "with --split, keep records in their parts as data grows"},
    [OPT_KEEP]      = {0, "keep", "REGEX",
                       .help = "always write records that match; may be repeated"},
    [OPT_METHOD]    = {0, "method", "NAME",
                       .help = "choose the algorithm; see deal-methods(7)"},
    [OPT_SEEK]      = {0, "seek",
                       .help = "pick lines of a huge file without reading it all"},

    [OPT_RANGE]     = {'i', "range", "LO-HI",
                       .help = "sample the integers from LO to HI",
                       .heading = "From what (default: the FILEs, or standard input)"},
    [OPT_REAL]      = {0, "real", "LO-HI",
                       .help = "draw real numbers from LO up to HI"},
    [OPT_ECHO]      = {'e', "echo",
                       .help = "sample the operands themselves, not files"},

    [OPT_HEADER]    = {'H', "header", "N", .value_optional = true,
                       .help = "keep a header: the first line, N lines, or # lines (=#)",
                       .heading = "Records (default: lines)"},
    [OPT_CSV]       = {0, "csv",
                       .help = "read CSV or TSV rows, and keep the header"},
    [OPT_DELIMITER] = {'d', "delimiter", "CHAR",
                       .help = "the field separator (default: detected)"},
    [OPT_DECIMAL]   = {0, "decimal", "CHAR",
                       .help = "the decimal mark of weights (default: detected)"},
    [OPT_NEGATIVE]  = {0, "negative", "HOW",
                       .help = "a negative weight: abs drops its sign, skip makes it 0"},
    [OPT_LINES]     = {'L', "lines", "N",
                       .help = "N lines make a record"},
    [OPT_START]     = {0, "start", "REGEX",
                       .help = "start a record at each line that matches REGEX"},
    [OPT_PARAGRAPHS] = {0, "paragraphs",
                       .help = "blank lines separate the records"},
    [OPT_ZERO]      = {'z', "zero-terminated",
                       .help = "end records with NUL, not with a line end"},
    [OPT_RAW]       = {0, "raw",
                       .help = "do not decompress, convert UTF-16 or end lines at CR"},

    [OPT_IN_ORDER]  = {'I', "in-order",
                       .help = "keep input order",
                       .heading = "Output"},
    [OPT_NUMBER]    = {'N', "number",
                       .help = "put each record's number in the input before it"},
    [OPT_STANDS_FOR] = {0, "stands-for",
                       .help = "put before each record how many it represents"},
    [OPT_OUTPUT]    = {'o', "output", "FILE",
                       .help = "write to FILE on success; {} becomes a part's name"},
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
                       .help = "write a partial sample, for --merge"},
    [OPT_MERGE]     = {0, "merge",
                       .help = "combine partial samples into one sample"},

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
