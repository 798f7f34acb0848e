#include "shard/manifest.h"

#include "input/detect/directive.h"
#include "input/detect/header.h"
#include "os/memory.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

void manifest_init(struct manifest *manifest, struct salt salt, bool size_given, uint64_t size)
{
    *manifest = (struct manifest){
        .size_given = size_given, .size = size, .tags = {.salt = salt}, .origins = {.salt = salt}};
}

void manifest_free(struct manifest *manifest)
{
    name_table_free(&manifest->tags);
    name_table_free(&manifest->origins);
    free(manifest->entries);
    buffer_free(&manifest->options_text);
    buffer_free(&manifest->header.text);
}

static struct shard_entry *entry_for(struct manifest *manifest, const struct shard_line *line,
                                     const char *file)
{
    const size_t known = manifest->tags.count;
    const size_t index = name_table_find(
        &manifest->tags, (struct span){(const uint8_t *)&line->tag, sizeof line->tag});
    manifest->entries =
        memory_fit(manifest->entries, &manifest->capacity, index, sizeof *manifest->entries);
    struct shard_entry *const entry = &manifest->entries[index];
    if (index == known) {
        *entry = (struct shard_entry){.file = file};
        snprintf(entry->name.text, sizeof entry->name.text, "%016" PRIx64, line->tag);
    }
    if (line->id.data && shard_tag(line->id) == line->tag)
        entry->name = excerpt(line->id);
    return entry;
}

/* Returns an option that only one of two rules has, or NULL if they are the same. */
static const char *unshared_option(struct key_rule a, struct key_rule b)
{
    return a.budgeted != b.budgeted     ? "--budget"
           : a.weighted != b.weighted   ? "-w"
           : a.grouped != b.grouped     ? "-g or --kinds"
           : a.replace != b.replace     ? "-r"
           : a.clustered != b.clustered ? "-c"
                                        : NULL;
}

static void check_agreement(const struct manifest *manifest, const struct shard_line *line,
                            const char *name, struct location location)
{
    const char *const unshared = unshared_option(line->rule, manifest->rule);
    if (unshared)
        fail_at(
            location,
            "shard '%s' was drawn with different options from shard '%s': only one of them has %s",
            name, manifest->entries[0].name.text, unshared);
    const char *const option = line->rule.budgeted ? "--budget" : "-k";
    if (manifest->size_given && line->size < manifest->size)
        fail_at(location,
                "shard '%s' was drawn with %s %" PRIu64 ", smaller than the merge's %s %" PRIu64
                "; ask the merge for less, or draw the shards again",
                name, option, line->size, option, manifest->size);
    if (!manifest->size_given && line->size != manifest->size)
        fail_at(location,
                "shard '%s' was drawn with %s %" PRIu64 " and shard '%s' with %s %" PRIu64
                "; give --merge a %s no larger than the smaller",
                name, option, line->size, manifest->entries[0].name.text, option, manifest->size,
                option);
}

static _Noreturn void fail_twice(struct span id, struct location location)
{
    fail_at(location,
            "shard '%s' comes twice; each shard needs an ID of its own, and is merged once",
            excerpt(id).text);
}

static void enter_header(struct manifest *manifest, struct span header,
                         const struct shard_entry *entry, struct location location)
{
    if (span_starts(header, UTF8_BOM)) {
        manifest->header.bom = true;
        header = span_from(header, UTF8_BOM.size);
    }
    const struct span held = buffer_span(&manifest->header.text);
    if (header.size > 0 && held.size > 0 && !header_same(header, held) &&
        !directive_same_fields(header, held))
        fail_at(location, "the header of shard '%s' differs from that of shard '%s'",
                entry->name.text, manifest->header_owner.text);
    /* Headers may differ in their line ends, or in a log's dates. Keeping the one that sorts first
     * makes the result the same in whatever order the shards come. */
    if (header.size > 0 && (held.size == 0 || span_compare(header, held) < 0)) {
        manifest->header.text.size = 0;
        buffer_append(&manifest->header.text, header);
        manifest->header_owner = entry->name;
    }
}

/* `text` is the options of a later seal, which are not those of the first. */
static bool seeds_differ(const struct shard_options *first, struct span text)
{
    struct shard_options later;
    shard_options_parse(&later, text);
    return shard_options_have(first, SHARD_SEED) && shard_options_have(&later, SHARD_SEED) &&
           !span_equal(first->values[SHARD_SEED], later.values[SHARD_SEED]);
}

static void enter_seal(struct manifest *manifest, const struct shard_line *line,
                       struct shard_entry *entry, struct location location)
{
    if (entry->sealed)
        fail_twice(line->id, location);
    entry->sealed = true;
    entry->lines -= line->lines;
    entry->sum -= line->sum;
    manifest->records += line->records;

    if (!manifest->any_seal) {
        buffer_append(&manifest->options_text, line->options);
        shard_options_parse(&manifest->options, buffer_span(&manifest->options_text));
        manifest->options_owner = entry->name;
    } else if (!span_equal(line->options, manifest->options.text)) {
        if (seeds_differ(&manifest->options, line->options))
            fail_at(location,
                    "shard '%s' was drawn with different options from shard '%s': with -c, every "
                    "shard needs the same -s",
                    entry->name.text, manifest->options_owner.text);
        fail_at(location,
                "shard '%s' was drawn with different options from shard '%s': '%s', not '%s'",
                entry->name.text, manifest->options_owner.text, excerpt(line->options).text,
                excerpt(manifest->options.text).text);
    }
    manifest->any_seal = true;
    enter_header(manifest, line->header, entry, location);
}

static void enter_layout(struct manifest *manifest, const struct shard_line *line,
                         const struct shard_entry *entry, struct location location)
{
    struct shard_layout *const layout = &manifest->layout;
    const uint8_t separator = line->separator.size > 0 ? *line->separator.data : 0;
    if (separator && layout->separator && separator != layout->separator)
        fail_at(location,
                "the fields of shard '%s' are separated by '%c', but those of another by '%c'; -d "
                "sets one for all",
                entry->name.text, separator, layout->separator);
    /* A shard of an empty input knows neither the separator nor the header. */
    manifest->any_layout = true;
    layout->stands_for |= line->stands_for != 0;
    layout->csv |= line->csv != 0;
    layout->separator = MAX(layout->separator, separator);
    layout->header_lines = MAX(layout->header_lines, line->header_lines);
}

void manifest_enter(struct manifest *manifest, const struct shard_line *line,
                    struct location location)
{
    if (manifest->tags.count == 0) {
        manifest->rule = line->rule;
        manifest->size = manifest->size_given ? manifest->size : line->size;
    }
    struct shard_entry *const entry = entry_for(manifest, line, location.file);
    check_agreement(manifest, line, entry->name.text, location);
    if (line->kind == LINE_SEAL) {
        enter_seal(manifest, line, entry, location);
        return;
    }
    entry->lines++;
    entry->sum += line->check;
    if (line->kind == LINE_LAYOUT)
        enter_layout(manifest, line, entry, location);
    const size_t origins = manifest->origins.count;
    if (line->kind == LINE_FROM && name_table_find(&manifest->origins, line->id) < origins)
        fail_twice(line->id, location);
}

void manifest_close(struct manifest *manifest)
{
    if (manifest->tags.count == 0)
        fail("there are no shards to merge: the input is empty");
    for (size_t i = 0; i < manifest->tags.count; i++) {
        const struct shard_entry *const entry = &manifest->entries[i];
        if (!entry->sealed)
            fail("%s: shard '%s' is cut short: its last line is missing", entry->file,
                 entry->name.text);
        if (entry->lines != 0 || entry->sum != 0)
            fail("%s: shard '%s' is damaged: lines are missing, repeated or from another run",
                 entry->file, entry->name.text);
    }

    const struct shard_layout inferred =
        shard_layout_infer(&manifest->options, buffer_span(&manifest->header.text));
    if (!manifest->any_layout) {
        manifest->layout = inferred;
    } else if (manifest->layout.csv && !manifest->layout.separator) {
        manifest->layout.separator = inferred.separator;
        manifest->layout.header_lines = inferred.header_lines;
    }
    shard_layout_find_names(manifest->layout, &manifest->header);
}
