/* Recognises slips on the command line. */
#include "hint/recognisers.h"

#include "base/decimal.h"
#include "base/placeholder.h"
#include "scan/byte_set.h"
#include "scan/ere.h"

static bool is_white_space(size_t byte)
{
    return byte == ' ' || (byte >= '\t' && byte <= '\r');
}

static bool matches_only_white_space(struct ere_token token)
{
    bool has[256] = {false};
    if (token.kind == ERE_CLASS)
        byte_set_parse(token.text, has);
    if (token.kind == ERE_LITERAL)
        has[token.text.data[token.text.size - 1]] = true;
    for (size_t byte = 0; byte < LENGTH(has); byte++)
        if (has[byte] && !is_white_space(byte))
            return false;
    return true;
}

bool starts_at_blank_lines(struct evidence *evidence)
{
    const char *const start = evidence->format->start;
    if (!start || *start != '^' || !span_ends(span_of(start), SPAN("$")) ||
        !pattern_matches(evidence->format->start_pattern, 0, span_empty))
        return false;
    for (const char *rest = start; *rest;)
        if (!matches_only_white_space(ere_take(&rest)))
            return false;
    return evidence_fill(evidence, "%s", start);
}

bool has_placeholder(struct evidence *evidence)
{
    const char *const paths[] = {evidence->output, evidence->rest};
    for (size_t i = 0; i < LENGTH(paths); i++)
        if (paths[i] && placeholder_find(paths[i], paths[i]).data)
            return evidence_fill(evidence, "%s", paths[i]);
    return false;
}

bool promises_other_format(struct evidence *evidence)
{
    /* deal writes the first few of these, but only if they are in lower case. */
    enum { WRITTEN = 5 };
    static const char *const suffixes[] = {
        ".gz",   ".bgz", ".bz2",     ".xz",    ".zst",  ".7z",  ".br",     ".bz",   ".bzip2",
        ".gzip", ".lz",  ".lz4",     ".lzma",  ".lzo",  ".rar", ".snappy", ".sz",   ".tar",
        ".tgz",  ".Z",   ".zip",     ".arrow", ".avro", ".bam", ".bcf",    ".cram", ".feather",
        ".ods",  ".orc", ".parquet", ".xlsx",  ".xls",  ".txz", ".tbz2"};
    const char *const paths[] = {evidence->output, evidence->rest};
    for (size_t i = 0; i < LENGTH(paths); i++) {
        const char *const suffix = paths[i] ? strrchr(paths[i], '.') : NULL;
        for (size_t j = 0; suffix && j < LENGTH(suffixes); j++)
            if (span_alike(span_of(suffix), span_of(suffixes[j])) &&
                !(j < WRITTEN && strcmp(suffix, suffixes[j]) == 0))
                return evidence_fill(evidence, "%s", paths[i]);
    }
    return false;
}

/* In `--header 3` or `--kinds msg`, the value becomes an operand. */

/* A count may have a suffix, as 10k does. */
bool is_count(struct evidence *evidence)
{
    struct decimal number;
    const size_t digits = decimal_scan(evidence->text, &number);
    return digits > 0 && evidence->text.size <= digits + 1;
}

bool is_prefix(struct evidence *evidence)
{
    const struct span text = evidence->text;
    for (size_t at = 0; at < text.size; at++)
        if (!byte_is_among(text.data[at], "#@%!;/"))
            return false;
    return text.size > 0;
}

bool is_no_path(struct evidence *evidence)
{
    return !span_contains(evidence->text, SPAN("/")) && !span_contains(evidence->text, SPAN("."));
}
