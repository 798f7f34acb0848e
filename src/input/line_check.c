#include "input/line_check.h"

#include "input/detect/ending.h"
#include "scan/csv.h"

#include <inttypes.h>

/* How much of a line is looked at, and how long one has to be to be looked at wherever it is. */
#define LINE_CHECKED (4 * KIB)
#define LONG_LINE (256 * KIB)

/* Other programs would read a CR line and the LF line after it as one. */
static bool mixes_line_ends(uint32_t traits)
{
    return (traits & TRAIT_CR) && (traits & (TRAIT_LF | TRAIT_CRLF));
}

void line_check_begin(struct line_check *check, const struct source *source, uint32_t traits)
{
    check->begun = false;
    check->last_line.size = 0;
    if (!mixes_line_ends(traits) && mixes_line_ends(traits | source->traits))
        warning(
            "%s: some files' lines end in CR alone and others' in LF, and the output keeps both",
            source->input->name);
}

static void check_line(struct line_check *check, const struct source *source, struct span text)
{
    if (check->warned || check->raw || source->framing.csv || source->framing.terminator != '\n')
        return;
    text.size = MIN(text.size, LINE_CHECKED);
    const struct span line = span_split(&text, '\n');
    check->warned = line_has_cr_records(line);
    if (check->warned)
        warning("%s: '%s' seems to be several lines that end in CR, but only LF ends a line here; "
                "convert them with tr '\\r' '\\n', or keep them with --raw",
                source->input->name, excerpt(line).text);
}

static size_t count_cells(struct span row, uint8_t delimiter, bool *has_break)
{
    size_t cells = 0;
    for (row = csv_chomp(row); row.data; cells++) {
        const struct span cell = csv_split(&row, delimiter);
        const bool quoted = span_starts(cell, SPAN("\""));
        for (size_t at = cell.size; at > 0 && !(quoted && cell.data[at - 1] == '"'); at--)
            *has_break |= cell.data[at - 1] == '\r' || cell.data[at - 1] == '\n';
    }
    return cells;
}

/* A line break of the other kind may be text, but not where it leaves a row as wide as two. */
static void check_rows(const struct line_check *check, const struct seam *seam,
                       const struct block *block)
{
    for (size_t i = block->first; i < block->count; i++) {
        const struct span row = block_record(block, i);
        bool has_break = false;
        const size_t cells = count_cells(row, block->framing->delimiter, &has_break);
        if (has_break && (cells >= 2 * check->width - 1 || row.data[0] == '\n'))
            fail_at(seam_place(seam, block, row.data), MIXED_ROW_ENDS);
    }
}

/* Whether a line has nothing but the IUPAC codes of nucleotides. */
static bool is_sequence(struct span line)
{
    line = csv_chomp(line);
    for (size_t i = 0; i < line.size; i++)
        if (!byte_is_letter(line.data[i]) || !strchr("acgtunrykmswbdhv", line.data[i] | 0x20))
            return false;
    return line.size > 0;
}

/* A read is a name after @, one or more lines of bases, a line with +, and as many qualities. */
static bool starts_as_fastq(struct span record, uint8_t terminator)
{
    const struct span name = span_split(&record, terminator);
    const struct span bases = span_split(&record, terminator);
    const struct span third = span_split(&record, terminator);
    return span_starts(name, SPAN("@")) && is_sequence(bases) &&
           (span_starts(third, SPAN("+")) || (bases.size >= 4 && is_sequence(third)));
}

static void check_read(struct line_check *check, const struct seam *seam, const struct block *block,
                       size_t index)
{
    const struct span record = block_record(block, index);
    struct span rest = record;
    for (uint64_t line = 0; rest.size > 0 && !check->warned_of_fastq; line++) {
        const struct span text = span_split(&rest, block->framing->terminator);
        check->warned_of_fastq = (line % 4 == 0 && !span_starts(text, SPAN("@"))) ||
                                 (line % 4 == 2 && !span_starts(text, SPAN("+")));
        if (check->warned_of_fastq)
            warning("%s: line %" PRIu64 ": these FASTQ records are not four lines each, so -L cuts "
                    "through them; join their wrapped lines first, as seqtk seq -l 0 does",
                    seam->source->input->name, seam_place(seam, block, record.data).line);
    }
}

/* A wrapped read puts the later ones out of step, so it is enough to look at the first reads, and
 * then at one in each block. The seam's own block may lack the start of a long record. */
static void check_reads(struct line_check *check, const struct seam *seam,
                        const struct block *block)
{
    enum { FIRST_READS = 64 };
    const struct framing *const framing = block->framing;
    if (!check->begun)
        check->fastq = framing->lines_each % 4 == 0 && framing->terminator != '\0' &&
                       starts_as_fastq(block_record(block, block->first), framing->terminator);
    if (!check->fastq || (check->begun && block == &seam->block))
        return;
    for (size_t i = block->first; !check->begun && i < MIN(block->count, FIRST_READS); i++)
        check_read(check, seam, block, i);
    check_read(check, seam, block, block->count - 1);
}

void line_check_block(struct line_check *check, const struct seam *seam, const struct block *block,
                      struct span names)
{
    /* Only the seam's first record can be that long. */
    const struct span first =
        !check->begun || block == &seam->block ? block_record(block, block->first) : span_empty;
    const struct span last = block_record(block, block->count - 1);
    bool has_break = false;
    if (!check->begun && block->framing->csv)
        check->width =
            count_cells(names.size > 0 ? names : first, block->framing->delimiter, &has_break);
    if (block->stray_break)
        check_rows(check, seam, block);
    if (!check->begun || first.size > LONG_LINE)
        check_line(check, seam->source, first);
    check_reads(check, seam, block);
    check->begun = true;
    check->last_line.size = 0;
    buffer_append(&check->last_line, (struct span){last.data, MIN(last.size, LINE_CHECKED)});
}

void line_check_open_record(struct line_check *check, const struct seam *seam)
{
    if (seam->text.size > LONG_LINE && seam->block.tail == 0 && seam->dropped == 0)
        check_line(check, seam->source, buffer_span(&seam->text));
}

void line_check_end(struct line_check *check, const struct source *source)
{
    check_line(check, source, buffer_span(&check->last_line));
}
