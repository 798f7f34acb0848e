/* -L: a record is a fixed number of lines, as a read of FASTQ is four. */
#include "input/line_check.h"
#include "input/opening.h"
#include "scan/csv.h"

#include <inttypes.h>

static size_t cut_every_nth_line(struct block *block, struct framer *framer, struct span text,
                                 uint32_t *ends)
{
    const uint64_t each = block->framing->format->lines;
    const size_t lines = frame_cut_lines(block, framer, text, ends);
    size_t count = 0;
    for (uint64_t i = each - framer->phase - 1; i < lines; i += each)
        ends[count++] = ends[i];
    framer->phase = (framer->phase + lines) % each;
    return count;
}

static void check_last_record(const struct seam *seam)
{
    if (seam->framer.phase > 0)
        fail_at(seam_locate_offset(seam, 0),
                "the last record is incomplete: it has %" PRIu64 " of the %" PRIu64
                " lines that -L asks for",
                seam->framer.phase, seam->source->framing.format->lines);
}

/* FASTQ whose sequences are wrapped */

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
                    seam->source->input->name, seam_locate(seam, block, record.data).line);
    }
}

/* A wrapped read puts the later ones out of step, so it is enough to look at the first reads, and
 * then at one in each block. The seam's own block may lack the start of a long record. */
static void check_reads(struct line_check *check, const struct seam *seam,
                        const struct block *block, struct span names)
{
    enum { FIRST_READS = 64 };
    const struct framing *const framing = block->framing;
    (void)names;
    if (!check->begun)
        check->fastq = framing->format->lines % 4 == 0 && framing->terminator != '\0' &&
                       starts_as_fastq(block_record(block, block->first), framing->terminator);
    if (!check->fastq || (check->begun && block == &seam->block))
        return;
    for (size_t i = block->first; !check->begun && i < MIN(block->count, FIRST_READS); i++)
        check_read(check, seam, block, i);
    check_read(check, seam, block, block->count - 1);
}

const struct format_type format_fixed_lines = {
    .is_tallied = true,
    .fields_in_first_line = true,
    .find_ending = opening_find_line_ending,
    .examine = opening_take_prefixed_lines,
    .cut = cut_every_nth_line,
    .count = frame_count_lines,
    .check_end = check_last_record,
    .check_block = check_reads,
};
