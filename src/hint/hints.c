/* The table of hints. To add one, give it a row here, and a case in tests/hints.bats. */
#include "hint/recognisers.h"

#include "os/fail.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>

/* A run gives one hint for each topic. Most are about FORMAT, since one forgotten option shows in
 * several ways. */
enum topic {
    FORMAT,
    JSON,
    LINE_ENDS,
    CR_LINES,
    MATES,
    SHORT_READ,
    HEADER_AGAIN,
    TOTALS,
    START,
    NAMES,
    SUFFIX
};

/* The user has said what the bytes are, or there is no sample that could part a record's lines. */
#define EXEMPT (READS_RAW | READS_NULS | COPIES_ALL | DIGESTS)
/* Nothing says that the first line is special. */
#define NO_HEADER (HEADER_GIVEN | READS_CSV | READS_SEVERAL_LINES)
#define NO_TABLE (READS_SEVERAL_LINES | READS_RAW)

#define KEY_ADVICE "give any field by its key, such as '{1}'"
#define MORE_HEADER "'{1}' looks like more of the header, but is taken for a record; use "
#define IF_A_RECORD ", or --header=0 if it is a record"
#define OWN_HEADER ", whose header is taken for records; keep it on top with "
#define OWN_RECORDS ", whose records have several lines; keep each whole with "

/* A hint applies if the job has all the circumstances in `needs`, and none in `avoids`. It is
 * recognised if the text begins with `starts`, and `recognise` agrees; either may be NULL. The
 * first such row is the one that is given. In its message, {0} is the text. */
static const struct hint {
    uint32_t occasions, needs, avoids;
    const char *starts;
    recogniser *recognise;
    enum topic topic;
    const char *message;
} table[] = {
    /* clang-format off */
    /* The command line. The advice on an operand ends the error that it is no file. */
    {ON_OPTIONS, 0, READS_RAW, NULL, starts_at_blank_lines, START,
     "--start '{1}' begins each record with a blank line, so the first is joined to another when "
     "they are shuffled; use --paragraphs"},
    {ON_OPTIONS, 0, SPLITS | READS_RAW, NULL, has_placeholder, NAMES,
     "'{1}' is written as one file with braces in its name, since only --split fills in {}"},
    {ON_OPTIONS, 0, 0, NULL, promises_other_format, SUFFIX,
     "'{1}' is written as plain text, whatever its name says; the suffixes that compress are .gz, "
     ".bgz, .bz2, .xz and .zst"},
    {ON_OPERAND, HEADER_GIVEN, HEADER_COUNTED, NULL, is_count, FORMAT,
     "for that many header records, use --header={0}"},
    {ON_OPERAND, HEADER_GIVEN, HEADER_COUNTED, NULL, is_prefix, FORMAT,
     "for header lines with that prefix, use --header={0}"},
    {ON_OPERAND, BARE_KINDS | DIGESTS, 0, NULL, is_no_path, FORMAT,
     "for the kinds in that field, use --digest={0}"},
    {ON_OPERAND, BARE_KINDS, 0, NULL, is_no_path, FORMAT,
     "for the kinds in that field, use --kinds={0}"},
    {ON_OPERAND, HAS_NO_AMOUNT, 0, NULL, is_count, FORMAT, "for a sample of that size, use -k {0}"},
    {ON_OPERAND, REPORTS_FRESH_SEED, 0, NULL, is_count, FORMAT, "for a seed, use -s {0}"},

    /* Lines that are not what they seem */
    {ON_FILE, 0, 0, NULL, is_json_document, JSON, "{1}"},
    {ON_FILE, 0, 0, NULL, mixes_line_ends, LINE_ENDS,
     "some files' lines end in CR alone and others' in LF, and the output keeps both"},
    {ON_EDGE, 0, READS_RAW | READS_CSV, NULL, has_cr_records, CR_LINES,
     "'{1}' seems to be several lines that end in CR, but only LF ends a line here; convert them "
     "with tr '\\r' '\\n', or keep them with --raw"},

    /* Formats that announce themselves */
    {ON_FILE, READS_LINES, EXEMPT | HEADER_GIVEN | HAS_KEEP, "##fileformat=VCF", NULL, FORMAT,
     "this looks like VCF" OWN_HEADER "--header='#', and the positions sorted with -I"},
    {ON_FILE, READS_LINES, EXEMPT | HEADER_GIVEN | HAS_KEEP, "#CHROM\tPOS\t", NULL, FORMAT,
     "this looks like VCF" OWN_HEADER "--header='#', and the positions sorted with -I"},
    {ON_FILE, READS_LINES, EXEMPT | HEADER_GIVEN | HAS_KEEP, "##gff-version", NULL, FORMAT,
     "this looks like GFF" OWN_HEADER "--header='#', and the positions sorted with -I"},
    {ON_FILE, READS_LINES, EXEMPT | HEADER_GIVEN | HAS_KEEP, NULL, starts_as_sam, FORMAT,
     "this looks like SAM" OWN_HEADER "--header='@', and the reads in order with -I"},
    {ON_FILE, READS_LINES, EXEMPT, "[Event \"", NULL, FORMAT,
     "this looks like PGN" OWN_RECORDS "--start '^\\[Event '"},
    {ON_FILE, READS_PARAGRAPHS, EXEMPT, "[Event \"", NULL, FORMAT,
     "this looks like PGN, where a blank line parts a game's tags from its moves; use --start "
     "'^\\[Event '"},
    {ON_FILE, READS_LINES, EXEMPT, "LOCUS       ", NULL, FORMAT,
     "this looks like GenBank" OWN_RECORDS "--start '^LOCUS'"},
    {ON_FILE, READS_LINES, EXEMPT, "BEGIN:VCARD", NULL, FORMAT,
     "this looks like vCard" OWN_RECORDS "--start '^BEGIN:VCARD'"},

    /* Reads and sequences */
    {ON_FILE, IS_FASTQ, EXEMPT, NULL, cuts_reads, FORMAT,
     "this looks like FASTQ, whose reads have four lines; keep each whole with -L 4"},
    {ON_RECORD, IS_FASTQ | READS_FIXED_LINES, READS_RAW, NULL, is_wrapped_read, FORMAT,
     "these FASTQ records are not four lines each, so -L cuts through them; join their wrapped "
     "lines first, as seqtk seq -l 0 does"},
    {ON_RECORD | ON_SEAM, IS_FASTQ | READS_FIXED_LINES, READS_RAW, NULL, is_short_read, SHORT_READ,
     "the read '{1}' has fewer qualities than bases, so the file may have been cut short; fetch "
     "it again, or remove that read"},
    {ON_FILE, IS_FASTQ | READS_FIXED_LINES, EXEMPT | HAS_CLUSTERS, NULL, has_adjacent_mates, MATES,
     "the first two reads have one name, so this looks like interleaved pairs; keep mates together "
     "with -L 8"},
    {ON_FILE, IS_FASTQ | READS_FIXED_LINES, EXEMPT | HAS_CLUSTERS, NULL, has_mates_elsewhere, MATES,
     "its first read has the name of an earlier file's, so mates are pooled and picked apart; run "
     "deal once for each file, with the same seed in -s"},
    {ON_FILE, IS_FASTA | READS_LINES, EXEMPT, NULL, NULL, FORMAT,
     "this looks like FASTA" OWN_RECORDS "--start '^>'"},
    {ON_RECORD, IS_FASTA | READS_FIXED_LINES, EXEMPT, NULL, cuts_sequence, FORMAT,
     "these FASTA sequences are wrapped, so -L cuts through them; use --start '^>' in its place"},

    /* Tables that are read with the wrong options */
    {ON_FIRST_RECORDS, READS_CSV, NO_TABLE, NULL, is_json_lines, FORMAT,
     "this looks like JSON Lines, not a table; leave out --csv, and " KEY_ADVICE},
    {ON_FIRST_RECORDS, COLUMN_BY_NUMBER | HAS_NAMES, NO_TABLE, NULL, is_json_lines, FORMAT,
     "this looks like JSON Lines, not a table; leave out -H, and " KEY_ADVICE},
    {ON_FIRST_RECORDS, COLUMN_BY_NUMBER, NO_TABLE, NULL, is_json_lines, FORMAT,
     "this looks like JSON Lines, not a table; " KEY_ADVICE},
    {ON_FIRST_RECORDS, SPLITS, EXEMPT | NO_HEADER, NULL, starts_with_header, FORMAT,
     "'{1}' looks like a header, but goes to one part as a record; use --csv or -H to give it to "
     "every part" IF_A_RECORD},
    {ON_FIRST_RECORDS, WRITES_REST, EXEMPT | NO_HEADER, NULL, starts_with_header, FORMAT,
     "'{1}' looks like a header, but goes to one output as a record; use --csv or -H to put it on "
     "top of both" IF_A_RECORD},
    {ON_FIRST_RECORDS, SHUFFLES_ALL, EXEMPT | NO_HEADER, NULL, starts_with_header, FORMAT,
     "'{1}' looks like a header, but is shuffled in among the records; use --csv or -H to keep it "
     "on top" IF_A_RECORD},
    {ON_FIRST_RECORDS, HAS_NAMES, NO_TABLE, NULL, has_marked_header, FORMAT,
     MORE_HEADER "--header='{2}'"},
    {ON_FIRST_RECORDS, HAS_NAMES, NO_TABLE, NULL, has_longer_header, FORMAT,
     MORE_HEADER "--header={2}"},
    {ON_FIRST_RECORDS, USES_COLUMNS, NO_TABLE | READS_CSV | READS_NULS, NULL, blanks_split_table, FORMAT,
     "fields are split at blanks, but this looks like a table with {1}; use --csv"},
    {ON_RECORD, IS_TABLE | READS_LINES, EXEMPT, NULL, is_torn_row, FORMAT,
     "a quoted field seems to run over several lines, which are taken for separate records; use "
     "--csv"},
    {ON_RECORD, IS_TABLE | USES_COLUMNS, NO_TABLE | READS_CSV | READS_NULS, NULL, hides_delimiter, FORMAT,
     "a quoted field has the separator in it, and is split there; use --csv"},
    {ON_FIRST_RECORDS, COLUMN_BY_NAME | HAS_NAMES, NO_TABLE, NULL, lacks_a_name, FORMAT,
     "the header is one field short, as when R writes row names, so '{1}' is taken for field {2} "
     "but is likely field {3}; give it by that number"},

    /* Tables that --csv or -H misreads */
    {ON_RECORD, READS_CSV, READS_RAW, NULL, has_text_quotes, FORMAT,
     "'{0}' seems to be several rows in which quotes are only text, but is read as one; use -H{1} "
     "in place of --csv"},
    {ON_RECORD, READS_CSV, READS_RAW, NULL, has_escaped_quote, FORMAT,
     "'{0}' seems to escape quotes with backslashes, as MySQL and Spark do, but --csv needs them "
     "doubled; convert them first, as with sed -E 's/\\\\(\\\\)|\\\\(\")/\\1\\2\\2/g'"},
    {ON_FIRST_RECORDS, READS_CSV | HAS_NAMES, EXEMPT | HEADER_GIVEN | COLUMN_BY_NAME, NULL,
     has_data_for_names, FORMAT,
     "'{1}' looks like a record, but is kept on top as the header; use --header=0, or -H if it is "
     "the header"},
    {ON_PICK, HAS_NAMES, READS_RAW, NULL, is_header_again, HEADER_AGAIN,
     "the header '{0}' comes again among the records, and is picked; if files were joined with cat, "
     "name them to deal instead"},

    /* Totals among the amounts */
    {ON_LAST_WEIGHT, 0, READS_RAW, NULL, is_last_total, TOTALS,
     "the last row, '{0}', looks like a total, but is weighed with the rest; remove it first, as "
     "with sed '$d'"},
    {ON_PICK, AMOUNTS_MATTER, READS_RAW | READS_SEVERAL_LINES, NULL, is_named_total, TOTALS,
     "the pick '{0}' looks like a total of other rows, which then count twice; remove such rows "
     "first, as with grep -v"},
    /* clang-format on */
};

bool evidence_fill(struct evidence *evidence, const char *format, ...)
{
    struct excerpt *const blank = &evidence->blanks[evidence->filled++];
    va_list values;
    va_start(values, format);
    vsnprintf(blank->text, sizeof blank->text, format, values);
    va_end(values);
    return true;
}

static const char *compose(struct hints *hints, const char *pattern)
{
    const struct evidence *const evidence = &hints->evidence;
    const struct excerpt text = excerpt(without_ending(evidence->text));
    hints->message.size = 0;
    for (const char *at = pattern; *at; at++) {
        if (at[0] == '{' && byte_is_digit((uint8_t)at[1])) {
            buffer_format(&hints->message, "%s",
                          at[1] == '0' ? text.text : evidence->blanks[at[1] - '1'].text);
            at += 2;
        } else {
            buffer_format(&hints->message, "%c", *at);
        }
    }
    return (const char *)hints->message.data;
}

const char *hints_find(struct hints *hints, uint32_t occasions, struct span text)
{
    struct evidence *const evidence = &hints->evidence;
    evidence->text = text;
    for (const struct hint *hint = table; hint < table + LENGTH(table); hint++) {
        evidence->filled = 0;
        if ((hint->occasions & occasions) && !(hints->said >> hint->topic & 1) &&
            (evidence->circumstances & (hint->needs | hint->avoids)) == hint->needs &&
            (!hint->starts || span_starts(text, span_of(hint->starts))) &&
            (!hint->recognise || hint->recognise(evidence))) {
            hints->said |= 1U << hint->topic;
            return compose(hints, hint->message);
        }
    }
    return NULL;
}

void hints_try(struct hints *hints, uint32_t occasions, struct span text)
{
    const struct evidence *const evidence = &hints->evidence;
    for (const char *message; (message = hints_find(hints, occasions, text));) {
        if (occasions == ON_RECORD && evidence->seam)
            warning("%s: line %" PRIu64 ": %s", evidence->file,
                    seam_locate(evidence->seam, evidence->block, text.data).line, message);
        else if (evidence->file)
            warning("%s: %s", evidence->file, message);
        else
            warning("%s", message);
    }
}

void hints_drop_format(struct hints *hints)
{
    hints->said |= 1U << FORMAT;
}

void hints_free(struct hints *hints)
{
    buffer_free(&hints->evidence.latest);
    buffer_free(&hints->evidence.first_reads);
    buffer_free(&hints->message);
}
