/* Every spelling in the tables of log words does what its row says. */
#include "unit.h"

#include "log/memo.h"

/* Reads a line that has `word` between two texts. */
static struct reading read_with(struct memo *memo, const char *before, struct span word,
                                const char *after)
{
    struct buffer line = {0};
    buffer_format(&line, "%s%.*s%s", before, (int)word.size, (const char *)word.data, after);
    const struct reading reading = memo_read(memo, buffer_span(&line), false)->reading;
    buffer_free(&line);
    return reading;
}

static void check_senses(struct memo *memo, const struct sense_row *row)
{
    static const enum severity as_level[] = {[SENSE_DEBUG] = SEVERITY_DEBUG,
                                             [SENSE_INFO] = SEVERITY_INFO,
                                             [SENSE_WARNING] = SEVERITY_WARNING,
                                             [SENSE_ERROR] = SEVERITY_ERROR,
                                             [SENSE_FATAL] = SEVERITY_FATAL};
    static const enum severity in_text[] = {[SENSE_SETBACK] = SEVERITY_TROUBLE,
                                            [SENSE_WARNING] = SEVERITY_WARNING,
                                            [SENSE_FAILURE] = SEVERITY_FAILURE,
                                            [SENSE_ERROR] = SEVERITY_FAILURE,
                                            [SENSE_FATAL] = SEVERITY_FAILURE};
    for (struct span rest = span_of(row->spellings); rest.data;) {
        const struct span word = span_split(&rest, ' ');
        if ((row->uses & AS_LEVEL) && byte_is_letter(*word.data))
            CHECK(read_with(memo, "level=", word, " msg=hello").severity == as_level[row->sense]);
        else if (row->uses & AS_LEVEL)
            CHECK(read_with(memo, "7:M 02 Jan 2026 10:00:00.123 ", word, " hello").severity ==
                  as_level[row->sense]);
        if (row->uses & IN_TEXT)
            CHECK(read_with(memo, "the walrus said ", word, " today").severity ==
                  in_text[row->sense]);
    }
}

static void check_roles(struct memo *memo, const struct role_row *row)
{
    for (struct span rest = span_of(row->spellings); rest.data;) {
        const struct span word = span_split(&rest, ' ');
        if (row->role == LEVEL_KEY)
            CHECK(read_with(memo, "{\"msg\":\"hello\",\"", word, "\":\"W\"}").severity ==
                  SEVERITY_WARNING);
        else if (row->role == MESSAGE_KEY || row->role == TEXT_KEY)
            CHECK(read_with(memo, "{\"id\":7,\"", word, "\":\"\\tat a.B.c(B.java:1)\"}")
                      .structure.part == PART_FRAME);
        else if (row->role == SUCCESS_KEY)
            CHECK(read_with(memo, "job ", word, "=false").severity == SEVERITY_FAILURE);
        else if (row->role == EXIT_KEY || row->role == EXITS)
            CHECK(read_with(memo, "job ", word, " 137").severity == SEVERITY_FAILURE);
        else if (row->role == ANNOUNCES_STATUS)
            CHECK(read_with(memo, "job ", word, " 503").severity == SEVERITY_FAILURE);
        else if (row->role == UNIT)
            CHECK(read_with(memo, "job returned 503 ", word, "").severity == SEVERITY_INFO);
        else if (row->role == PASSES)
            CHECK(read_with(memo, "", word, " parsing failed").severity == SEVERITY_INFO);
        else if (row->role == DENIES)
            CHECK(read_with(memo, "ended with ", word, " failure").severity == SEVERITY_INFO);
        else if (row->role == NOTHING)
            CHECK(read_with(memo, "job error=", word, "").severity == SEVERITY_INFO);
        else if (row->role == AGENT_KEY)
            CHECK(read_with(memo, "{\"msg\":\"hello\",\"", word, "\":\"crash bot\"}").severity ==
                  SEVERITY_INFO);
    }
}

void test_vocabulary(void)
{
    struct memo *const memo = memo_new((struct salt){0});
    for (const struct sense_row *row = senses; row->spellings; row++)
        check_senses(memo, row);
    for (const struct role_row *row = word_roles; row->spellings; row++)
        check_roles(memo, row);
    for (const struct phrase_row *row = phrases; row->phrases; row++)
        for (struct span rest = span_of(row->phrases); rest.data;)
            CHECK(read_with(memo, "walrus: ", span_split(&rest, '|'), "").severity ==
                  SEVERITY_FAILURE);
    for (const char *const *stem = foreign_failures; *stem; stem++)
        CHECK(read_with(memo, "walrus ", span_of(*stem), "").severity == SEVERITY_FAILURE);
    for (const struct lead *lead = leads; lead->text.data; lead++)
        if (lead->uses & IN_TEXT)
            CHECK(read_with(memo, "  ", lead->text, "AnError: x").structure.part ==
                  (lead->part == PART_REPORT ? PART_CAUSE : lead->part));
    memo_free(memo);
}
