/* The types of the tables in tables.c. Each table ends in a zeroed row. */
#ifndef DEAL_LOG_TABLES_H
#define DEAL_LOG_TABLES_H

#include "base/span.h"

/* Where a row counts. */
enum use {
    /* The row decides the kinds of --kinds, and so what a seed picks. It must never change. */
    FOR_KINDS = 1 << 0,
    /* The other uses are the digest's, and are free to change. */
    AS_LEVEL = 1 << 1,    /* Where the word stands as a record's level. */
    IN_TEXT = 1 << 2,     /* Anywhere else. */
    AFTER_LEVEL = 1 << 3, /* A lead counts even after a prefix that has a level in it. */
    UNINDENTED = 1 << 4,  /* A lead of a frame counts even if the line is not indented. */
};

/* From the least serious to the most. */
enum sense {
    SENSE_NONE,
    SENSE_OUTCOME, /* A result that is no failure, such as "ok" or "running". */
    SENSE_DEBUG,
    SENSE_INFO,
    SENSE_SETBACK, /* A word that often reports trouble, but not always: "timeout", "not". */
    SENSE_WARNING,
    SENSE_FAILURE, /* A word that nearly always reports a failure: "failed", "denied". */
    SENSE_ERROR,
    SENSE_FATAL,
};

/* In these two tables, spaces part the spellings. `writer` says which loggers a row is for. */
extern const struct sense_row {
    enum sense sense;
    uint32_t uses;
    const char *spellings, *writer;
} senses[];

enum word_role {
    LEVEL_KEY = 1 << 0,
    MESSAGE_KEY = 1 << 1,
    TEXT_KEY = 1 << 2,  /* It holds the message, if the record has no MESSAGE_KEY. */
    CAUSE_KEY = 1 << 3, /* Its value tells one error from another. */
    TIME_KEY = 1 << 4,
    SUCCESS_KEY = 1 << 5, /* If its value is false, something has failed. */
    EXIT_KEY = 1 << 6,    /* A number after it is an exit status. */
    STATUS_END = 1 << 7,  /* A key that ends in it may hold a status. */
    EXITS = 1 << 8,       /* An exit status may follow, after a word or two. */
    METHOD = 1 << 9,
    DATE = 1 << 10,    /* A month or a weekday. */
    PASSES = 1 << 11,  /* At either end of a line, it says that a test has passed. */
    DENIES = 1 << 12,  /* The word of trouble after it did not happen. */
    NOTHING = 1 << 13, /* As a key's value, it says that the key's trouble did not happen. */
    IS_FALSE = 1 << 14,
    TALLIES = 1 << 15,          /* It is a failure if it has a number that is not 0. */
    NEEDS_NOUN = 1 << 16,       /* It is trouble only if another word follows. */
    PATH_KEY = 1 << 17,         /* Its value is what a request asked for. */
    AGENT_KEY = 1 << 18,        /* Its value is a user agent or a referrer, which are data. */
    ANNOUNCES_STATUS = 1 << 19, /* An HTTP status may follow it. */
    UNIT = 1 << 20,             /* After a number it is data, and the number is no status. */
    STREAM = 1 << 21,           /* It is part of the prefix that a container's runtime writes. */
    TOPIC = 1 << 22,            /* It makes trouble a mere topic, as in "error handling". */
};

/* How a logger numbers its levels. */
enum scale { SCALE_GUESSED, SCALE_SYSLOG, SCALE_PINO, SCALE_PYTHON, SCALE_MONOLOG, SCALE_OTEL };

/* If a record has several keys of a level, or of a message, the earliest row decides. */
extern const struct role_row {
    enum word_role role;
    uint32_t uses;
    const char *spellings, *writer;
    enum scale scale; /* For the key of a level. */
} word_roles[];

/* For each scale, the number from which each sense holds, in rising order. */
extern const struct level_step {
    uint32_t from;
    enum sense sense;
} scales[][6];

/* Phrases that report a failure, with bars between them. Each ends in a word. */
extern const struct phrase_row {
    const char *phrases, *writer;
} phrases[];

/* Words of failure in other scripts, which are sought anywhere in a word. These are FOR_KINDS. */
extern const char *const foreign_failures[];

/* What a line is to a stack trace, or to a compiler's report. */
enum trace_part {
    NO_PART,
    PART_BLANK,        /* It has nothing but blanks and punctuation. */
    PART_EXCERPT,      /* It quotes the source, with a margin. */
    PART_CALL,         /* It looks like a call of a function, as Go's frames do. */
    PART_AFTER_HEADER, /* It is indented after a host or a tag, as Python's source is in syslog. */
    PART_NAME,         /* It starts with a name that could be an exception's. */
    PART_EXCEPTION,    /* It starts with a name that is one. */
    PART_FRAME,        /* It names a place in the code, or shows the code there. */
    PART_PYTHON_FRAME, /* The same, and lines of source follow. */
    PART_START,        /* A trace begins. */
    PART_LINK,         /* Another trace of the same entry follows. */
    PART_CAUSE,        /* The name of an exception follows, which the one before it wraps. */
    PART_REPORT,       /* The name of an exception may follow. */
};

/* The text that such a line starts with, after any prefix and indentation. A \1 stands for a
 * number. There may be 63. */
extern const struct lead {
    struct span text;
    enum trace_part part;
    uint32_t uses;
    const char *writer;
} leads[];

/* Statuses that proxies give to requests that failed, and that are in no registry. */
extern const uint32_t proxy_statuses[];

/* The expressions that may be advised for --start. The last one is the last resort. */
extern const char *const start_patterns[];

#endif
