/* Advice on likely mistakes: it comes when it should, and not for what only resembles one. */
#include "unit.h"

#include "hint/recognisers.h"

enum {
    HEADER = HAS_NAMES,
    CSV = READS_CSV | HAS_NAMES,
    BY_NUMBER = COLUMN_BY_NUMBER | USES_COLUMNS,
    BY_NAME = COLUMN_BY_NAME | USES_COLUMNS,
};

/* A name is "dose", the second. */
static const struct {
    const char *text;
    uint8_t delimiter;
    uint32_t options;
    const char *advice; /* part of it, or NULL for none */
} starts[] = {
    {"ctrl\tdose\ng1\t0\t5\ng2\t7\t0\n", '\t', CSV | BY_NAME, "likely field 3"},
    {"\"ctrl\" \"dose\"\n\"1\" 0 \"a\"\n", 0, HEADER | BY_NAME, "likely field 3"},
    {"ctrl\tdose\ng1\t0\t5\ng2\t7\t0\n", '\t', CSV | BY_NUMBER, NULL},
    {"ctrl,dose\n1,2,\n3,4,\n", ',', CSV | BY_NAME, NULL},
    {"ctrl,dose\n1,2,a\n1,4,b\n", ',', CSV | BY_NAME, NULL},
    {"id dose city\n1 5 New York\n2 6 San Jose\n", 0, HEADER | BY_NAME, NULL},

    {"who,city\nA B,New York\nC D,New York\n", 0, HEADER | BY_NUMBER, "commas; use --csv"},
    {"who;city\nA B;New York\n", 0, BY_NUMBER, "semicolons; use --csv"},
    {"who,dose\n\"Lee, A\",5\nB,6\n", ',', HEADER | BY_NAME, "separator in it"},
    {"id,text\n1,\"up\ndown\"\n2,x\n", 0, HEADER, "several lines"},
    {"id,dose,text\n1,5,\"a,b\"\n", ',', HEADER | BY_NAME, NULL},
    {"id,size\n1,5\" nail\n2,7\" bolt\n", 0, HEADER, NULL},
    {"10:00:00,123 INFO up\n10:00:01,456 WARN no disk\n", 0, BY_NUMBER, NULL},
    {"chr pos ref,alt\n1 5 A,C\n", 0, HEADER | BY_NUMBER, NULL},

    {"{\"a\":1}\n{\"a\":2}\n", ',', CSV,
     "leave out --csv, and give any field by its key, such as 'a'"},
    {"{ \"b\": 1, \"c\": 2 }\r\n", 0, BY_NUMBER, "JSON Lines"},
    {"{\"a\":\"x\"}\n", '"', BY_NUMBER, NULL},
    {"{\"v\":1}\n{\"a\":2}\n", 0, HEADER, NULL},
    {"body\n{\"a\":2}\n", ',', CSV, NULL},

    {"##format=4\n#CHROM\tPOS\n1\t50\n", 0, HEADER, "--header='#'"},
    {"##format=4\n##a\n##b\n", 0, HEADER, "--header='#'"},
    {"@HD\tVN:1\n@SQ\tSN:a\n", '\t', HEADER, "--header='@'"},
    {"# a\n# b\nid,v\n1,2\n", ',', CSV, "--header='#'"},
    {"##format=4\n#CHROM\tPOS\n1\t50\n", '\t', CSV, "--header=2"},
    {"# a\n# b\nid\tv\n1\t2\n", 0, HEADER, "--header=3"},
    {"Report\nid v\n1 2\n3 4\n", 0, HEADER, "--header=2"},
    {"#colour\n#ff0000\n#00ff00\n", 0, HEADER, NULL},
    {"#id\tv\n1\t2\n#3\t4\n", '\t', HEADER, NULL},
};

static struct span next_line(struct span *rest)
{
    struct span line = span_split(rest, '\n');
    line.size++;
    return line;
}

static const char *hint_for_start(struct hints *hints, struct span text)
{
    struct evidence *const evidence = &hints->evidence;
    const struct span names = evidence->circumstances & HAS_NAMES ? next_line(&text) : SPAN("");
    struct span records[FIRST_RECORDS];
    for (struct span rest = text; rest.size > 0;)
        records[evidence->count++] = next_line(&rest);
    evidence->names = names;
    evidence->records = records;
    quotes_find_table(evidence, text);
    const char *advice = hints_find(hints, ON_FIRST_RECORDS, text);
    for (size_t i = 0; i < evidence->count && !advice; i++)
        advice = hints_find(hints, ON_RECORD, records[i]);
    evidence->records = NULL;
    return advice;
}

static void check_starts(void)
{
    for (size_t i = 0; i < LENGTH(starts); i++) {
        struct buffer text = {0};
        buffer_append(&text, span_of(starts[i].text));
        const uint32_t options = starts[i].options;
        const struct format format = {.lines = 1, .header_rows = (options & HAS_NAMES) != 0};
        struct hints hints = {
            .evidence = {.circumstances = options | (options & READS_CSV ? 0 : READS_LINES),
                         .format = &format,
                         .terminator = '\n',
                         .file = "f",
                         .delimiter = starts[i].delimiter,
                         .name = SPAN("dose"),
                         .named_column = 1,
                         .last_column = 1}};
        const char *const advice = hint_for_start(&hints, buffer_span(&text));
        const bool right = starts[i].advice ? advice && strstr(advice, starts[i].advice) : !advice;
        if (!right)
            fprintf(stderr, "%sgave: %s\n", starts[i].text, advice ? advice : "nothing");
        CHECK(right);
        hints_free(&hints);
        buffer_free(&text);
    }
}

static bool is_total(const char *line, double weight, double sum_of_others, uint64_t others)
{
    return is_last_total(&(struct evidence){.text = span_of(line),
                                            .delimiter = ',',
                                            .weight = weight,
                                            .sum_of_others = sum_of_others,
                                            .others = others});
}

static void check_totals(void)
{
    CHECK(is_total("Total,3", 3, 3, 2));
    CHECK(is_total(",\"GRAND TOTAL:\",50", 50, 100, 9));
    CHECK(is_total("Итого,3", 3, 3, 2));
    CHECK(is_total("31/5,Total for May,100", 100, 99.9, 5));
    CHECK(is_total(",,3", 3, 3, 2));
    CHECK(is_total("World,0.3e4", 3000, 3000, 7));
    CHECK(is_total("World,30.3", 30.3, 10.1 + 10.1 + 10.1, 3));
    CHECK(!is_total("3", 3, 3, 2));
    CHECK(!is_total("c,3", 3, 3, 2));
    CHECK(!is_total("k,1024", 1024, 1024, 11));
    CHECK(!is_total("Total,5", 5, 500, 40));
    CHECK(!is_total("Total Wine,9", 9, 4, 2));
    CHECK(!is_total("Summer,3", 3, 3, 2));
}

void test_hints(void)
{
    check_starts();
    check_totals();
}
