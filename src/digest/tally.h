/* Joins a log's lines into entries, and counts each entry in a catalogue.
 *
 * An entry is never held whole. It keeps only the few lines that make its kind, and the start of
 * its text if examples are to have that. */
#ifndef DEAL_DIGEST_TALLY_H
#define DEAL_DIGEST_TALLY_H

#include "digest/catalogue.h"
#include "field/log_lines.h"
#include "log/entry.h"
#include "random/rng.h"

/* An entry whose last line may be yet to come. */
struct open_entry {
    size_t kept_count; /* It is 0 if there is no entry. */
    struct entry_state state;
    uint16_t source;
    bool is_ranked, is_prefixed; /* As in `struct kind`. */
    uint8_t causes;              /* A bit for each kept line that names an exception. */
    uint32_t label; /* Of its first line, or NO_LABEL if that was in an earlier block. */
    struct example draft;
    struct span names[KEPT_MAX];
    uint64_t hashes[KEPT_MAX];
    /* Where its kept lines and their names go when their block is done with. */
    struct buffer copies;
    struct buffer whole; /* The start of its text, if examples are to have that. */
};

/* Set the members before `open`, and zero the rest. */
struct tally {
    struct catalogue *catalogue;
    struct rng *rng;  /* Each entry takes one key from it. */
    bool joins_lines; /* It is false if an option says what a record is. */
    bool is_for_json; /* Examples have their whole text, and every kind has its times. */
    uint64_t limit;   /* No entry is started once there are this many. */

    /* An entry is set aside when another container's line comes in the middle of its trace. */
    struct open_entry open, aside;
    const struct log_lines *lines;
    struct match *cache; /* The kind that each label of the block stands for. */
    size_t cache_capacity;
    uint32_t *untimed; /* The kinds that have a `last_text`. */
    size_t untimed_count, untimed_capacity;
    struct buffer name;
};

/* Adds the records of a block from index `from` to just before `to`. The first is at that line of
 * that file. Returns the index of the first record that is past the limit, or else `to`. */
size_t tally_add(struct tally *tally, const struct log_lines *lines, size_t from, size_t to,
                 const char *file, uint64_t line);

/* Counts the last entries, and frees the tally. */
void tally_finish(struct tally *tally);

#endif
