/* Checks that the lines of a merge, in any order, add up to whole shards that belong together. */
#ifndef DEAL_SHARD_MANIFEST_H
#define DEAL_SHARD_MANIFEST_H

#include "data/buffer.h"
#include "shard/layout.h"
#include "shard/line.h"
#include "store/name_table.h"

struct manifest {
    /* The merge's K, once it has been given or the first line has been seen. */
    bool size_given;
    uint64_t size;
    struct key_rule rule;

    struct name_table tags; /* Gives each shard's tag its index in `entries`. */
    struct shard_entry {
        struct excerpt name; /* The shard's ID, or the best clue to it so far. */
        const char *file;
        bool sealed;
        /* The count of the lines seen and the sum of their checks, less what the seal states. Both
         * end as 0 if the shard is whole. */
        uint64_t lines, sum;
    } * entries;
    size_t capacity;

    struct name_table origins; /* The shards that were drawn from data, and not merged. */
    uint64_t records;
    bool any_seal;
    struct excerpt options_owner, header_owner;
    struct buffer options_text;
    struct shard_options options; /* Those of the first seal, which point into `options_text`. */
    struct header header;         /* After manifest_close(), its row of names is marked too. */
    /* What layout lines have said. After manifest_close(), the layout of the merged sample. */
    bool any_layout;
    struct shard_layout layout;
};

void manifest_init(struct manifest *manifest, struct salt salt, bool size_given, uint64_t size);
void manifest_free(struct manifest *manifest);

/* Each of these ends the run, naming the shard, if something is amiss. */
void manifest_enter(struct manifest *manifest, const struct shard_line *line,
                    struct location location);
void manifest_close(struct manifest *manifest);

#endif
