/* Recognises FASTQ, FASTA and SAM, and the ways in which their records are cut or parted.
 *
 * A read of FASTQ is a name after @, a line of bases, a line with +, and as many qualities. A
 * sequence of FASTA is a name after >, and lines of bases or amino acids. */
#include "hint/recognisers.h"

#include "scan/csv.h"

#define BASES "ACGTUNRYKMSWBDHVacgtunrykmswbdhv.-"
#define AMINO_ACIDS "ABCDEFGHIJKLMNOPQRSTUVWXYZ*-"
#define ANY_RESIDUES AMINO_ACIDS "abcdefghijklmnopqrstuvwxyz."

static struct span next_line(struct span *rest, uint8_t terminator)
{
    return rest->data ? csv_chomp(span_split(rest, terminator)) : SPAN("");
}

static bool is_made_of(struct span line, const char *letters)
{
    for (size_t i = 0; i < line.size; i++)
        if (line.data[i] == '\0' || !strchr(letters, line.data[i]))
            return false;
    return line.size > 0 && byte_is_letter(line.data[line.size / 2]);
}

uint32_t reads_format_of(struct span text, uint8_t terminator)
{
    /* No word is this long, so such a line is a sequence even if the text ends within it. */
    enum { CONVINCING = 20 };
    const struct span name = next_line(&text, terminator);
    const struct span letters = next_line(&text, terminator);
    const struct span third = next_line(&text, terminator);
    if (span_starts(name, SPAN("@")) && is_made_of(letters, BASES) &&
        (span_starts(third, SPAN("+")) || letters.size >= CONVINCING ||
         (letters.size >= 4 && is_made_of(third, BASES))))
        return IS_FASTQ;
    /* A quoted e-mail starts with > too, but its next line is hardly a word in capitals. */
    const bool is_sequence = is_made_of(letters, "ACGTUNacgtun-") ||
                             is_made_of(letters, AMINO_ACIDS) ||
                             (letters.size >= CONVINCING && is_made_of(letters, ANY_RESIDUES));
    return span_starts(name, SPAN(">")) && is_sequence &&
                   (letters.size >= 4 || span_starts(third, SPAN(">")))
               ? IS_FASTA
               : 0;
}

/* Every line of SAM's header is optional, so any kind may come first. */
bool starts_as_sam(struct evidence *evidence)
{
    static const char *const starts[] = {"@HD\tVN:", "@SQ\tSN:", "@RG\tID:", "@PG\tID:"};
    for (size_t i = 0; i < LENGTH(starts); i++)
        if (span_starts(evidence->text, span_of(starts[i])))
            return true;
    return false;
}

bool cuts_reads(struct evidence *evidence)
{
    return (evidence->circumstances & (READS_LINES | READS_FIXED_LINES)) &&
           evidence->format->lines % 4 != 0;
}

bool is_wrapped_read(struct evidence *evidence)
{
    struct span rest = evidence->text;
    for (uint64_t i = 0; rest.size > 0 && evidence->format->lines % 4 == 0; i++) {
        const struct span line = next_line(&rest, evidence->terminator);
        if (i % 2 == 0 && !span_starts(line, i % 4 == 0 ? SPAN("@") : SPAN("+")))
            return true;
    }
    return false;
}

bool is_short_read(struct evidence *evidence)
{
    for (struct span rest = evidence->text; rest.size > 0 && evidence->format->lines % 4 == 0;) {
        const struct span name = next_line(&rest, evidence->terminator);
        const struct span bases = next_line(&rest, evidence->terminator);
        const struct span plus = next_line(&rest, evidence->terminator);
        if (next_line(&rest, evidence->terminator).size < bases.size &&
            span_starts(name, SPAN("@")) && span_starts(plus, SPAN("+")))
            return evidence_fill(evidence, "%s", excerpt(name).text);
    }
    return false;
}

/* Returns the part of a read's name that its mate shares. Illumina once ended names with /1 and /2,
 * and the Sequence Read Archive writes SRR7.15.1 and SRR7.15.2. */
static struct span pair_name(struct span line)
{
    struct span name = span_split(&line, ' ');
    name = span_split(&(struct span){name.data, name.size}, '\t');
    if (span_ends(name, SPAN("/1")) || span_ends(name, SPAN("/2")) ||
        ((span_ends(name, SPAN(".1")) || span_ends(name, SPAN(".2"))) &&
         memchr(name.data, '.', name.size - 2)))
        name.size -= 2;
    return name;
}

bool has_adjacent_mates(struct evidence *evidence)
{
    struct span rest = evidence->text;
    struct span names[3];
    for (size_t i = 0; i < 4 * LENGTH(names); i++) {
        const struct span line = next_line(&rest, evidence->terminator);
        if (i % 4 == 0)
            names[i / 4] = pair_name(line);
    }
    return evidence->format->lines == 4 && names[0].size > 1 && span_equal(names[0], names[1]) &&
           names[2].size > 1 && !span_equal(names[1], names[2]);
}

bool has_mates_elsewhere(struct evidence *evidence)
{
    struct buffer *const names = &evidence->first_reads;
    struct span rest = evidence->text;
    const size_t earlier = names->size;
    if (earlier > 64 * KIB || evidence->seen_before)
        return false;
    buffer_push(names, '\n');
    buffer_append(names, pair_name(next_line(&rest, evidence->terminator)));
    buffer_push(names, '\n');
    return span_contains((struct span){names->data, earlier},
                         span_from(buffer_span(names), earlier));
}

bool cuts_sequence(struct evidence *evidence)
{
    return !span_starts(evidence->text, SPAN(">"));
}
