#include "hint/watch.h"

#include "hint/recognisers.h"

static void see_source(void *context, const struct source *source)
{
    struct watch *const watch = context;
    struct evidence *const evidence = &watch->hints.evidence;
    struct span start = source_start(source);
    while (start.size > 0 && byte_is_among(*start.data, "\r\n"))
        start = span_from(start, 1);
    evidence->file = source->input->name;
    evidence->source = source;
    evidence->earlier_traits = watch->traits;
    evidence->seen_before = watch->furthest && source->input <= watch->furthest;
    watch->furthest = evidence->seen_before ? watch->furthest : source->input;
    evidence->terminator = source->framing.terminator;
    evidence->latest.size = 0;
    evidence->circumstances &= ~(uint32_t)(IS_FASTQ | IS_FASTA);
    if (!(evidence->circumstances & READS_NULS))
        evidence->circumstances |= reads_format_of(start, evidence->terminator);
    /* --seek sees no first records, so this is all that it learns of a table. */
    if (watch->traits == 0 && !(evidence->circumstances & READS_CSV))
        quotes_find_table(evidence, start);
    watch->traits |= source->traits;
    hints_try(&watch->hints, ON_FILE, start);
}

static void see_block(void *context, const struct seam *seam, const struct block *block)
{
    struct hints *const hints = &((struct watch *)context)->hints;
    struct buffer *const latest = &hints->evidence.latest;
    const bool begun = latest->size > 0;
    const bool at_seam = block == &seam->block;
    const struct span last = block_record(block, block->count - 1);
    /* A long line is longer than a block, so it can only be the first record of the seam. */
    if (!begun || (at_seam && block_record(block, block->first).size > LONG_LINE))
        hints_try(hints, ON_EDGE, block_record(block, block->first));
    /* A wrapped read puts all the later ones out of step, so one record of each block is enough. */
    hints->evidence.seam = seam;
    hints->evidence.block = block;
    hints_try(hints, at_seam ? ON_SEAM : ON_RECORD, last);
    latest->size = 0;
    buffer_append(latest, (struct span){last.data, MIN(last.size, 4 * KIB)});
}

static void see_long_line(void *context, struct span start)
{
    hints_try(&((struct watch *)context)->hints, ON_EDGE, start);
}

/* Another file may have been appended, so the last line is checked as the first was. */
static void see_end(void *context)
{
    struct hints *const hints = &((struct watch *)context)->hints;
    hints_try(hints, ON_EDGE, buffer_span(&hints->evidence.latest));
}

void watch_init(struct watch *watch, const struct format *format, uint32_t circumstances,
                const char *output, const char *rest)
{
    *watch = (struct watch){
        .hints.evidence = {.format = format,
                           .circumstances = circumstances,
                           .output = output,
                           .rest = rest,
                           .terminator = format_terminator(format),
                           .delimiter = format->has_delimiter ? format->delimiter : 0,
                           .names = span_empty},
        .watcher = {see_source, see_block, see_long_line, see_end, watch},
        .sees_every_pick = true};
    hints_try(&watch->hints, ON_OPTIONS, span_empty);
}

const char *watch_operand(void *watch, struct span operand)
{
    return hints_find(&((struct watch *)watch)->hints, ON_OPERAND, operand);
}

void watch_header(struct watch *watch, struct span names, uint8_t delimiter)
{
    struct evidence *const evidence = &watch->hints.evidence;
    evidence->names = names;
    evidence->delimiter = delimiter;
    evidence->circumstances |= names.size > 0 ? HAS_NAMES : 0;
    if (names.size == 0)
        return;
    const size_t size = MIN(names.size, sizeof watch->names_start);
    watch->names_start = watch->beyond_names = UINT32_MAX;
    memcpy(&watch->names_start, names.data, size);
    memset(&watch->beyond_names, 0, size);
}

void watch_first_records(struct watch *watch, const struct span *records, size_t count,
                         const char *file)
{
    struct hints *const hints = &watch->hints;
    struct evidence *const evidence = &hints->evidence;
    const struct span last = records[count - 1];
    const struct span text = {records->data, (size_t)(last.data - records->data) + last.size};
    evidence->file = file;
    evidence->records = records;
    evidence->count = MIN(count, FIRST_RECORDS);
    quotes_find_table(evidence, text);
    hints_try(hints, ON_FIRST_RECORDS, text);
    evidence->records = NULL;
    for (size_t i = 0; i < count; i++)
        hints_try(hints, ON_RECORD, records[i]);
}

void watch_look_at_pick(struct watch *watch, struct span record)
{
    struct evidence *const evidence = &watch->hints.evidence;
    const bool due = watch->picks <= FIRST_PICKS || watch->picks % PICKS_APART == 0;
    watch->sees_every_pick =
        watch->picks < FIRST_PICKS || (evidence->circumstances & AMOUNTS_MATTER);
    if (record.size == 0)
        return;
    /* A pick may have been held since an earlier input. */
    const char *const file = evidence->file;
    evidence->file = watch->sole_file;
    hints_try(&watch->hints, due ? ON_PICK | ON_RECORD : ON_PICK, record);
    evidence->file = file;
}
