/* Hints: one line of advice when the input does not seem to be what the options take it for.
 *
 * A hint never changes a sample. Each is a row of the table in hints.c, which says on what occasion
 * it is tried, in what circumstances it applies, how it is recognised, and what it says. watch.c
 * turns the events of a run into those occasions. */
#ifndef DEAL_HINT_HINTS_H
#define DEAL_HINT_HINTS_H

#include "input/seam.h"

enum occasion {
    ON_OPTIONS = 1 << 0,       /* Before anything is opened. */
    ON_OPERAND = 1 << 1,       /* `text` is an operand that names no file. */
    ON_FILE = 1 << 2,          /* `text` starts a file, below any preamble and empty lines. */
    ON_FIRST_RECORDS = 1 << 3, /* `text` is the run's first records, and `records` lists them. */
    ON_RECORD = 1 << 4,        /* `text` is one of the first records or picks, or a later one. */
    ON_EDGE = 1 << 5,          /* `text` is a file's first or last line, or a very long one. */
    ON_PICK = 1 << 6,          /* `text` is a pick. */
    ON_LAST_WEIGHT = 1 << 7,   /* `text` is the last record of a file that has weights. */
    ON_SEAM = 1 << 8, /* `text` is a record that joins two blocks. It may lack its start. */
};

/* The facts of a job that decide which hints apply, as bits of a set. */
enum circumstance {
    /* From the options */
    READS_LINES = 1 << 0,
    READS_CSV = 1 << 1,
    READS_FIXED_LINES = 1 << 2,
    READS_PARAGRAPHS = 1 << 3,
    READS_SEVERAL_LINES = 1 << 4, /* A record may have more lines than the one with its fields. */
    READS_RAW = 1 << 5,
    READS_NULS = 1 << 6,
    HEADER_GIVEN = 1 << 7,   /* There is -H or --header. */
    HEADER_COUNTED = 1 << 8, /* --header has a value. */
    SPLITS = 1 << 9,
    WRITES_REST = 1 << 10,
    SHUFFLES_ALL = 1 << 11,
    COPIES_ALL = 1 << 12, /* Every record is written in order, so no lines are parted. */
    HAS_NO_AMOUNT = 1 << 13,
    AMOUNTS_MATTER = 1 << 14, /* There is -w or --stands-for. */
    HAS_KEEP = 1 << 15,
    HAS_CLUSTERS = 1 << 16,
    BARE_KINDS = 1 << 17, /* There is --kinds or --digest, without a field. */
    DIGESTS = 1 << 18,
    REPORTS_FRESH_SEED = 1 << 19, /* There is -v, and no -s. */

    /* From the input */
    HAS_NAMES = 1 << 20, /* A header's last record names the fields. */
    COLUMN_BY_NUMBER = 1 << 21,
    COLUMN_BY_NAME = 1 << 22,
    USES_COLUMNS = 1 << 23, /* Either of those two. */
    IS_TABLE = 1 << 24,     /* The first rows have one width, when they are read as CSV. */
    IS_FASTQ = 1 << 25,
    IS_FASTA = 1 << 26,
};

enum { FIRST_RECORDS = 64 };

/* What recognisers look at. */
struct evidence {
    struct span text; /* As the occasion says. */
    uint32_t circumstances;

    const struct format *format;
    const char *output, *rest; /* The values of -o and --rest, or NULL. */

    const char *file; /* The name of the input that `text` is from, or NULL if that is not known. */
    const struct source *source; /* It is valid only on ON_FILE. */
    /* The latest block, and the seam that can tell on which line a record of it lies. */
    const struct seam *seam;
    const struct block *block;
    uint32_t earlier_traits; /* Those of the inputs before it. */
    bool seen_before;        /* The run has gone back to that input. */
    uint8_t terminator;

    struct span names;          /* The header's last record, or empty. */
    const struct span *records; /* They have their terminators. */
    size_t count;               /* How many there are, up to FIRST_RECORDS. */
    uint8_t delimiter;          /* As the options split fields. It is 0 for runs of blanks. */
    struct span name;           /* The first column that is given by name. */
    uint64_t named_column, last_column; /* The indexes of that, and of the last column in use. */

    /* With IS_TABLE: the delimiter that the rows seem to have, and their number of cells. */
    uint8_t table_delimiter;
    size_t table_width;
    bool named_as_table; /* The input in which those rows lie has a suffix such as .csv. */

    /* For ON_LAST_WEIGHT: the record's weight, and the number and the sum of those before it. */
    double weight, sum_of_others;
    uint64_t others;

    struct buffer latest;      /* The start of the latest record that has been read. */
    struct buffer first_reads; /* The name of each FASTQ file's first read, between line feeds. */

    /* What a recogniser has given for {1}, {2} and {3} in its message. */
    struct excerpt blanks[3];
    size_t filled;
};

struct hints {
    struct evidence evidence;
    uint32_t said; /* A bit for each topic that has had its hint. */
    struct buffer message;
};

/* Returns the message of the first hint that is recognised, or NULL. It is valid until the next
 * call. No later hint has the same topic. */
const char *hints_find(struct hints *hints, uint32_t occasions, struct span text);

/* Does the same, and prints the message as a warning. */
void hints_try(struct hints *hints, uint32_t occasions, struct span text);

/* Says that some other warning has told how the input is misread, so that no hint does. */
void hints_drop_format(struct hints *hints);

void hints_free(struct hints *hints);

#endif
