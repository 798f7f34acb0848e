#include "digest/tally.h"

#include "digest/fold.h"
#include "os/memory.h"
#include "sample/keys.h"

#include <stdlib.h>

#define NO_LABEL UINT32_MAX
#define NOT_CACHED UINT32_MAX

static struct span text_of(const struct log_lines *lines, const struct log_line *line)
{
    return (struct span){lines->text + line->start, line->size};
}

/* A kind's last line changes with each record, so its time is looked for only once in a block. */
static void find_last_times(struct tally *tally)
{
    while (tally->untimed_count > 0) {
        struct kind *const kind = &tally->catalogue->kinds[tally->untimed[--tally->untimed_count]];
        kind->last.time = stamp_of(kind->last_text);
        kind->last_text = SPAN_NONE;
    }
}

static void forget_labels(struct tally *tally)
{
    const size_t count = tally->lines ? tally->lines->label_count : 0;
    tally->cache = memory_fit(tally->cache, &tally->cache_capacity, count, sizeof *tally->cache);
    for (size_t i = 0; i < count; i++)
        tally->cache[i].index = NOT_CACHED;
}

/* Closing an entry */

/* The name of an entry has the words of all its kept lines, which share the room. */
static struct span join_names(const struct open_entry *entry, struct buffer *name)
{
    name->size = 0;
    buffer_push(name, (uint8_t)entry->state.severity);
    size_t room = WORDS_MAX - (entry->kept_count - 1);
    for (size_t i = 0; i < entry->kept_count; i++) {
        struct words words;
        words_of_name(&words, entry->names[i]);
        const size_t count = words_trim(words.list, words.count, room / (entry->kept_count - i));
        words_append(&(struct word){WORD_LINE_BREAK, span_empty}, i > 0, name);
        words_append(words.list, count, name);
        room -= count;
    }
    return buffer_span(name);
}

static void note_first(struct kind *kind, const struct open_entry *entry)
{
    kind->first = kind->last;
    kind->is_ranked = entry->is_ranked;
    kind->is_prefixed = entry->is_prefixed;
    kind->footprint.line_count = (uint8_t)entry->kept_count;
    kind->footprint.wrappers =
        entry->causes ? (uint8_t)(entry->causes & ~(1U << (bits_width(entry->causes) - 1))) : 0;
}

static ALWAYS_INLINE void note_occurrence(struct tally *tally, uint32_t index,
                                          const struct open_entry *entry)
{
    struct kind *const kind = &tally->catalogue->kinds[index];
    const struct example *const draft = &entry->draft;
    const bool is_timed = tally->is_for_json || entry->state.severity >= SEVERITY_TROUBLE ||
                          (tally->catalogue->baseline && kind->baseline == 0);
    /* An entry that was set aside may close after a later one. */
    if (UNLIKELY(kind->count > 0 && draft->number < kind->last.number)) {
        if (draft->number < kind->first.number)
            kind->first = (struct occurrence){draft->number, draft->file, draft->line,
                                              stamp_of(draft->kept[0])};
        return;
    }
    kind->last.number = draft->number;
    kind->last.file = draft->file;
    kind->last.line = draft->line;
    if (is_timed && !kind->last_text.data) {
        tally->untimed = memory_fit(tally->untimed, &tally->untimed_capacity, tally->untimed_count,
                                    sizeof *tally->untimed);
        tally->untimed[tally->untimed_count++] = index;
    }
    if (is_timed)
        kind->last_text = draft->kept[0];
    if (UNLIKELY(kind->count == 0)) {
        note_first(kind, entry);
        kind->first.time = is_timed ? stamp_of(draft->kept[0]) : kind->first.time;
    }
}

static void add_to_whole(struct open_entry *entry, struct span line)
{
    const size_t room = EXAMPLE_TEXT_MAX - MIN(entry->whole.size, EXAMPLE_TEXT_MAX);
    buffer_append(&entry->whole, (struct span){line.data, MIN(line.size, room)});
    buffer_append(&entry->whole, room > 0 ? SPAN("\n") : span_empty);
}

static void offer(struct tally *tally, struct kind *kind, struct open_entry *entry)
{
    for (size_t i = entry->kept_count; i < KEPT_MAX; i++)
        entry->draft.kept[i] = span_empty;
    struct span *const whole = &entry->draft.whole;
    for (*whole = buffer_span(&entry->whole); span_ends(*whole, SPAN("\n"));)
        whole->size--;
    catalogue_offer(tally->catalogue, kind, &entry->draft);
}

static ALWAYS_INLINE void close_entry(struct tally *tally, struct open_entry *entry)
{
    struct catalogue *const catalogue = tally->catalogue;
    if (entry->kept_count == 0)
        return;
    const bool is_one_line = entry->kept_count == 1;
    const struct span name = is_one_line ? entry->names[0] : join_names(entry, &tally->name);
    struct match uncached = {NOT_CACHED, 0};
    struct match *const found =
        is_one_line && entry->label != NO_LABEL ? &tally->cache[entry->label] : &uncached;
    const bool is_looked_up = found->index == NOT_CACHED;
    if (is_looked_up)
        *found = catalogue_find(
            catalogue, name, is_one_line ? entry->hashes[0] : siphash(catalogue->names.salt, name));

    if (UNLIKELY(found->index == KIND_LEFT_OUT)) {
        catalogue->left_out++;
        catalogue->errors_left_out += entry->state.severity >= SEVERITY_FAILURE;
    } else {
        struct kind *const kind = &catalogue->kinds[found->index];
        note_occurrence(tally, found->index, entry);
        catalogue_count(catalogue, kind, entry->draft.number);
        kind->footprint.most_lines = MAX(kind->footprint.most_lines, entry->draft.line_count);
        for (size_t i = 0; i < entry->kept_count; i++)
            kind->footprint.sizes[i] =
                MAX(kind->footprint.sizes[i],
                    (uint32_t)MIN(entry->draft.kept[i].size, EXAMPLE_TEXT_MAX));
        if (UNLIKELY(found->in_gaps != 0))
            catalogue_note_values(kind, name, found->in_gaps);
        if (UNLIKELY(entry->draft.key <= kind->cutoff))
            offer(tally, kind, entry);
    }
    entry->kept_count = 0;
    if (UNLIKELY(is_looked_up && catalogue_is_crowded(catalogue))) {
        find_last_times(tally);
        fold_kinds(catalogue, false);
        forget_labels(tally);
    }
}

/* The same, for the rare calls that are not worth a copy of its code. */
static void close_slowly(struct tally *tally, struct open_entry *entry)
{
    close_entry(tally, entry);
}

/* Adding lines */

static ALWAYS_INLINE void keep(struct open_entry *entry, size_t place,
                               const struct log_lines *lines, const struct log_line *line)
{
    const struct line_label *const label = &lines->labels[line->label];
    entry->draft.kept[place] = text_of(lines, line);
    entry->names[place] = log_lines_name(lines, label);
    entry->hashes[place] = label->hash;
    entry->kept_count = place + 1;
}

static ALWAYS_INLINE void open_entry(struct tally *tally, const struct log_line *line,
                                     const char *file, uint64_t base)
{
    struct open_entry *const entry = &tally->open;
    const struct reading *const reading = &tally->lines->labels[line->label].reading;
    struct example *const draft = &entry->draft;
    entry_begin(&entry->state, reading);
    entry->source = reading->structure.source;
    entry->is_ranked = reading->states_level || reading->has_status;
    entry->is_prefixed = reading->structure.is_prefixed;
    entry->causes = 0;
    entry->label = line->label;
    entry->whole.size = 0;
    draft->key = pikk_key(tally->rng);
    draft->number = tally->catalogue->records++;
    draft->file = file;
    draft->line = base + line->number;
    draft->line_count = 1;
    if (UNLIKELY(tally->is_for_json))
        add_to_whole(entry, text_of(tally->lines, line));
    keep(entry, 0, tally->lines, line);
}

/* Drops the last kept line that names an exception or, for a sentence, the last that does not. */
static void make_room(struct open_entry *entry, bool for_cause)
{
    size_t at = KEPT_MAX - 1;
    while (at > 1 && (entry->causes >> at & 1) != for_cause)
        at--;
    const uint32_t below = (1U << at) - 1;
    entry->causes = (uint8_t)((entry->causes & below) | (entry->causes >> 1 & ~below));
    for (entry->kept_count--; at < entry->kept_count; at++) {
        entry->draft.kept[at] = entry->draft.kept[at + 1];
        entry->names[at] = entry->names[at + 1];
        entry->hashes[at] = entry->hashes[at + 1];
    }
}

/* Returns false if the line starts another entry. */
static bool extend(struct tally *tally, struct open_entry *entry, const struct log_line *line,
                   bool is_bound)
{
    const struct line_label *const label = &tally->lines->labels[line->label];
    bool is_repeat = false;
    for (size_t i = 1; i < entry->kept_count; i++)
        is_repeat |= entry->hashes[i] == label->hash;
    const enum fate fate = entry_add(&entry->state, &label->reading, is_repeat, is_bound);
    if (fate == FATE_STARTS)
        return false;
    if (fate != FATE_CONTINUES) {
        if (entry->kept_count == KEPT_MAX)
            make_room(entry, fate == FATE_CAUSE || bits_count(entry->causes) > 2);
        entry->causes = (uint8_t)(entry->causes | (fate == FATE_CAUSE) << entry->kept_count);
        entry->is_prefixed &= fate == FATE_CAUSE || label->reading.structure.is_prefixed;
        keep(entry, entry->kept_count, tally->lines, line);
    }
    entry->draft.line_count += label->reading.structure.part != PART_BLANK;
    if (tally->is_for_json)
        add_to_whole(entry, text_of(tally->lines, line));
    return true;
}

/* Containers write at once, so a line may continue the entry that another's line has interrupted.
 * Returns false if it starts an entry. */
static bool change_source(struct tally *tally, const struct log_line *line)
{
    const uint16_t source = tally->lines->labels[line->label].reading.structure.source;
    const bool has_aside = tally->aside.kept_count > 0;
    const bool is_resumed = has_aside && tally->aside.source == source;
    if (!is_resumed) {
        /* Only one entry can wait, and a routine one does not displace another. */
        if (has_aside && tally->open.state.severity < SEVERITY_TROUBLE &&
            !tally->open.state.has_trace)
            return false;
        close_slowly(tally, &tally->aside);
    }
    const struct open_entry open = tally->open;
    tally->open = tally->aside;
    tally->aside = open;
    return is_resumed && extend(tally, &tally->open, line, false);
}

/* Adds a line to an open entry, or returns false if it starts one. */
static ALWAYS_INLINE bool continues(struct tally *tally, const struct log_line *line,
                                    bool starts_record)
{
    const struct reading *const reading = &tally->lines->labels[line->label].reading;
    struct open_entry *const entry = &tally->open;
    if (entry->kept_count == 0)
        return false;
    if (!tally->joins_lines)
        return !starts_record && extend(tally, entry, line, true);
    if (UNLIKELY(reading->structure.source != entry->source))
        return change_source(tally, line);
    return !entry_surely_ends(&entry->state, reading) && extend(tally, entry, line, false);
}

/* Copies what an open entry still needs of the block. */
static void detach(struct open_entry *entry)
{
    if (entry->kept_count == 0)
        return;
    struct buffer copies = {0};
    size_t size = 0;
    for (size_t i = 0; i < entry->kept_count; i++)
        size += entry->names[i].size + MIN(entry->draft.kept[i].size, EXAMPLE_TEXT_MAX);
    uint8_t *at = buffer_reserve(&copies, size);
    for (size_t i = 0; i < entry->kept_count; i++) {
        entry->names[i] = example_copy_line(at, entry->names[i], SIZE_MAX);
        at += entry->names[i].size;
        entry->draft.kept[i] = example_copy_line(at, entry->draft.kept[i], EXAMPLE_TEXT_MAX);
        at += entry->draft.kept[i].size;
    }
    buffer_free(&entry->copies);
    entry->copies = copies;
    entry->label = NO_LABEL;
}

/* Returns false if the record would start an entry past the limit. */
static ALWAYS_INLINE bool add_record(struct tally *tally, size_t record, const char *file,
                                     uint64_t base)
{
    const struct log_lines *const lines = tally->lines;
    const struct log_line *const first = lines->list + lines->first[record];
    for (const struct log_line *line = first; line < lines->list + lines->first[record + 1];
         line++) {
        if (continues(tally, line, line == first))
            continue;
        if (UNLIKELY(tally->catalogue->records >= tally->limit) && line == first)
            return false;
        close_entry(tally, &tally->open);
        open_entry(tally, line, file, base);
    }
    return true;
}

/* Looks for the log's first and last time among some of its lines. */
static void note_times(const struct tally *tally, const struct log_line *from,
                       const struct log_line *to)
{
    struct catalogue *const catalogue = tally->catalogue;
    const struct log_lines *const lines = tally->lines;
    for (const struct log_line *line = from; line < to && !*catalogue->first_time.text; line++)
        if (lines->labels[line->label].reading.may_have_time)
            catalogue->first_time = stamp_of(text_of(lines, line));
    for (const struct log_line *line = to; line-- > from && *catalogue->first_time.text;) {
        if (!lines->labels[line->label].reading.may_have_time)
            continue;
        const struct stamp time = stamp_of(text_of(lines, line));
        if (*time.text) {
            catalogue->last_time = time;
            break;
        }
    }
}

size_t tally_add(struct tally *tally, const struct log_lines *lines, size_t from, size_t to,
                 const char *file, uint64_t line)
{
    tally->lines = lines;
    forget_labels(tally);
    /* No entry goes on into another file. */
    if (line == 1 || tally->open.draft.file != file) {
        close_slowly(tally, &tally->aside);
        close_slowly(tally, &tally->open);
    }
    const uint64_t base = line - lines->list[lines->first[from]].number;
    size_t record = from;
    while (record < to && add_record(tally, record, file, base))
        record++;
    note_times(tally, lines->list + lines->first[from], lines->list + lines->first[record]);
    tally->catalogue->last_line = MAX(tally->catalogue->last_line, base + lines->next_number);
    find_last_times(tally);
    detach(&tally->open);
    detach(&tally->aside);
    tally->lines = NULL;
    return record;
}

void tally_finish(struct tally *tally)
{
    struct open_entry *const entries[] = {&tally->aside, &tally->open};
    for (size_t i = 0; i < LENGTH(entries); i++) {
        close_slowly(tally, entries[i]);
        find_last_times(tally);
        buffer_free(&entries[i]->copies);
        buffer_free(&entries[i]->whole);
    }
    free(tally->cache);
    free(tally->untimed);
    buffer_free(&tally->name);
}
