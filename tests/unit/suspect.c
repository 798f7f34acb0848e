/* Advice on likely mistakes: it comes when it should, and not for what only resembles one. */
#include "unit.h"

#include "field/suspect.h"

enum { HEADER = 1, CSV = 2 | HEADER, BY_NUMBER = 4, BY_NAME = 8 };

/* A name is "dose", the second. */
static const struct {
    const char *text;
    uint8_t delimiter;
    unsigned options;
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

static void check_starts(void)
{
    for (size_t i = 0; i < LENGTH(starts); i++) {
        const unsigned options = starts[i].options;
        const struct format format = {.type = (options & CSV) == CSV ? &format_csv : &format_lines,
                                      .lines = 1,
                                      .header_rows = options & HEADER};
        struct span records[SUSPECT_RECORDS];
        struct span rest = span_of(starts[i].text);
        const struct span names = options & HEADER ? next_line(&rest) : SPAN("");
        size_t count = 0;
        while (rest.size > 0)
            records[count++] = next_line(&rest);
        const struct table_start start = {&format,
                                          names,
                                          names,
                                          records,
                                          count,
                                          starts[i].delimiter,
                                          options & BY_NUMBER,
                                          options & BY_NAME,
                                          SPAN("dose"),
                                          1,
                                          "f",
                                          false};
        const struct advice advice = suspect_start(&start);
        const bool right =
            starts[i].advice ? strstr(advice.text, starts[i].advice) != NULL : !*advice.text;
        if (!right)
            fprintf(stderr, "%sgave: %s\n", starts[i].text, advice.text);
        CHECK(right);
    }
}

static bool is_total(const char *line, double weight, double sum_of_others, uint64_t others)
{
    return *suspect_total(span_of(line), ',', weight, sum_of_others, others).text != '\0';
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

void test_suspect(void)
{
    check_starts();
    check_totals();
}
