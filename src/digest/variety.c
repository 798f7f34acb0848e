#include "digest/variety.h"

#include "os/memory.h"

#include <stdlib.h>

/* The words in so many of the first places never lose them to a newcomer. */
enum { VALUES_SAFE = 8 };

static void add_value(struct variety *variety, struct span word, uint64_t seen, uint64_t unsure)
{
    struct value *const list = variety->list;
    const uint64_t hash = word_hash((struct word){WORD_PLAIN, word});
    size_t at = 0;
    while (at < variety->count && !(list[at].hash == hash &&
                                    span_equal((struct span){list[at].text, list[at].size}, word)))
        at++;
    if (at == variety->count) {
        uint64_t before = 0;
        if (at == VALUES_MAX) {
            for (size_t i = at = VALUES_SAFE; i < VALUES_MAX; i++)
                at = list[i].seen + list[i].unsure < list[at].seen + list[at].unsure ? i : at;
            before = list[at].seen + list[at].unsure;
            variety->has_others = true;
        }
        variety->count = MAX(variety->count, at + 1);
        list[at] = (struct value){0, before, hash, (uint8_t)word.size, {0}};
        memcpy(list[at].text, word.data, word.size);
    }
    list[at].seen += seen;
    list[at].unsure += unsure;
    for (; at > 0 && list[at].seen > list[at - 1].seen; at--) {
        const struct value moved = list[at];
        list[at] = list[at - 1];
        list[at - 1] = moved;
    }
}

void variety_add(struct variety **variety, struct span word, uint64_t records)
{
    *variety = *variety ? *variety : memory_new(1, sizeof **variety);
    add_value(*variety, word, records, 0);
}

void variety_join(struct variety **variety, struct variety *from)
{
    if (!from || !*variety) {
        *variety = from ? from : *variety;
        return;
    }
    /* A word that is not in a full list may have been seen there all the same. */
    for (size_t i = 0; from->has_others && i < (*variety)->count; i++)
        (*variety)->list[i].unsure++;
    for (const struct value *value = from->list; value < from->list + from->count; value++)
        add_value(*variety, (struct span){value->text, value->size}, value->seen, value->unsure);
    (*variety)->has_others |= from->has_others;
    free(from);
}
