/* Examples of weights, keys, kinds and patterns. Their edges are left to tests/fuzz. */
#include "unit.h"

#include "field/kind.h"
#include "field/property.h"
#include "field/weight.h"
#include "scan/ere.h"
#include "scan/pattern.h"

/* With a buffer's slack, until the next call. */
static struct span held(const char *text)
{
    static uint8_t bytes[400 + BUFFER_SLACK];
    memcpy(bytes, text, strlen(text) + 1);
    return (struct span){bytes, strlen(text)};
}

static bool weighs(const char *text, uint8_t mark, double expected, uint8_t expected_form)
{
    double weight = -1;
    uint8_t form = 0;
    return !weight_read(held(text), mark, &weight, &form) && weight == expected &&
           form == expected_form;
}

/* The values have bars between them. */
static void all_weigh(const char *values, uint8_t mark, double weight, uint8_t form,
                      const char *problem)
{
    for (struct span rest = span_of(values); rest.data;) {
        const struct span value = span_split(&rest, '|');
        char text[64] = {0};
        memcpy(text, value.data, value.size);
        const char *const said = problem ? weight_read(held(text), mark, &weight, &form) : NULL;
        if (problem ? !said || !strstr(said, problem) : !weighs(text, mark, weight, form))
            unit_fail(__FILE__, __LINE__, text);
    }
}

#define READS(values, mark, weight, form) all_weigh(values, mark, weight, form, NULL)
#define REFUSES(values, mark, problem) all_weigh(values, mark, 0, 0, problem)

void test_weight(void)
{
    READS(
        "1234.50|$1,234.50|1,234.50|$ 1,234.50 |US$1,234.5|USD 1,234.50|1,234.50GBP|$1,234.50 USD|"
        "1'234.50|CHF 1’234.50|Fr. 1234.50|1 234.50|£1,234.50|\243"
        "1,234.50|Rs.1,234.50|+$1234.5",
        0, 1234.5, FORM_POINT);
    READS("1.234,50 €|1234,5|1 234,50 zł|1\302\240234,50\302\240Kč|1\342\200\257234,50 "
          "€|1\240234,50\240\200|"
          "R$ 1.234,50|kr. 1.234,50|1 234,50 руб.|1 234,50 $|EUR1.234,5|1,2345E+03",
          0, 1234.5, FORM_COMMA);
    READS("$1,234|£1,234|¥1,234|1,234円|€1,234|1,234 USD|1,234.-", 0, 1234, FORM_POINT);
    READS("1.234 €|R$ 1.234|1.234 kr.|1.234,-|1.234,–|1.234,--", 0, 1234, FORM_COMMA);
    READS("1234|1 234|1'234|$1234|1 234 Ft|1234e0", 0, 1234, FORM_LARGE);
    READS("12|012|$12|12 €|12SEK", 0, 12, FORM_SMALL);
    READS("0|-0|(0)|$ -| $-   |- €", 0, 0, FORM_SMALL);
    READS("1,23,456.00|₹1,23,456.0", 0, 123456, FORM_POINT);
    READS("1,234,567|12,34,567", 0, 1234567, FORM_POINT);
    READS("1.234.567", 0, 1234567, FORM_COMMA);
    READS("0,125|,125|€0,125", 0, 0.125, FORM_COMMA);
    READS("0.125|.125|$.125", 0, 0.125, FORM_POINT);
    READS("|NA|n/a|#N/A|NULL|None|nan|\\N|-", 0, 0, FORM_MISSING);

    READS("1,125|1,125 €|TND 1,125|R$ 1,125", 0, 1125, FORM_EITHER);
    READS("$1.125|€ 1.125|KWD 1.125", 0, 1.125, FORM_EITHER);
    READS("1.125|+1.125", 0, 1.125, FORM_THREE_PLACES);
    READS("12.500", 0, 12.5, FORM_THREE_PLACES | FORM_ZERO_ENDED);
    READS("1.125|1.125 €", '.', 1.125, FORM_POINT);
    READS("1,125|$1,125", ',', 1.125, FORM_COMMA);
    READS("1.125", ',', 1125, FORM_COMMA);
    READS("192.168.100.200", ',', 192168100200, FORM_COMMA);
    REFUSES("12,5|1.234,50", '.', "with a decimal point");
    REFUSES("12.5|$1,234.50", ',', "with a decimal comma");

    REFUSES("-5|(5.00)|$(5.00)|($5.00)|(5,00) €|-$5|$-5|5-|5,00 €-|−5|-1,234", 0, "is negative");
    REFUSES("inf|-Infinity", 0, "is infinite");
    REFUSES("1e999|1,5e999", 0, "out of the range");
    REFUSES("2026-01-02|1.2.2026|01.02.03|1/2|12:30|10.0.0.1|192.168.100.200|1.2.3|v1.2|5kg|12 "
            "ab|12 JAN|"
            "5 usd|5%|1,2,3|12,34,56|1,2345.6|1234,567.8|0,123,456|1,234 567.8|1.23.456|123,45,678|"
            "1.234.5|1  234|1 23|1,234.5e3|5,|$|$$5|$5€|(5|--5|-(5)|5+|0x10|1_000",
            0, "is not a number");
}

static bool finds(const char *line, const char *name, const char *expected)
{
    struct buffer scratch = {0};
    const struct span value = property_find(held(line), span_of(name), &scratch);
    const bool right = expected ? value.data && span_equal(value, span_of(expected)) : !value.data;
    buffer_free(&scratch);
    return right;
}

static bool gives(void (*append)(struct span, struct buffer *), const char *line,
                  const char *expected)
{
    struct buffer text = {0};
    append(held(line), &text);
    const bool right = span_equal(buffer_span(&text), span_of(expected));
    buffer_free(&text);
    return right;
}

static void check_deep_nesting(void)
{
    const size_t depth = 2000000;
    struct buffer line = {0};
    struct buffer scratch = {0};
    buffer_append(&line, SPAN("{\"x\":"));
    for (size_t i = 0; i < 2 * depth; i++)
        buffer_append(&line, i < depth ? SPAN("{\"a\":[") : SPAN("]}"));
    buffer_append(&line, SPAN(",\"a\":1}"));
    memset(line.data + line.size, 0, BUFFER_SLACK);
    CHECK(span_equal(property_find(buffer_span(&line), SPAN("a"), &scratch), SPAN("1")));
    scratch.size = 0;
    property_list(buffer_span(&line), &scratch);
    CHECK(span_equal(buffer_span(&scratch), SPAN("'x.a', 'a'")));
    buffer_free(&line);
    buffer_free(&scratch);
}

static void check_logfmt_punctuation(void)
{
    static const char *const lines[][2] = {{"x a=1, b=2", "1"},
                                           {"a=1;", "1"},
                                           {"b=\351 a=1,c=2", "1"},
                                           {"b=2|a=1|c.d=3", "1"},
                                           {"[b=2 a=1] x", "1"},
                                           {"User(b=2, a=1): up", "1"},
                                           {"{x} {a=1}", NULL},
                                           {"<Job a=1>", "1"},
                                           {"[a=\"1]\"]", "1]"},
                                           {"[a=x[1]]", "x[1]"},
                                           {"[x] a=1]", "1]"},
                                           {"a=x,y b=1", "x,y"},
                                           {"a=1,234.50", "1,234.50"},
                                           {"a=cn=x,ou=y", "cn=x,ou=y"},
                                           {"a=f(x,y=1)", "f(x,y=1)"},
                                           {"a=eA==,b=1", "eA=="},
                                           {"u=/p?b=1,a=2 a=1", "1"},
                                           {"u=/p?a=2", NULL},
                                           {"\033[36ma=\033[0m\033[1;31m\"x\\ty\"\033[0m", "x\ty"},
                                           {"\033[2mt\033[0m {\"a\":1}", "1"}};
    for (size_t i = 0; i < LENGTH(lines); i++)
        if (!finds(lines[i][0], "a", lines[i][1]))
            unit_fail(__FILE__, __LINE__, lines[i][0]);
}

void test_key(void)
{
    check_logfmt_punctuation();
    CHECK(finds("{\"a\":{\"b\":1},\"a.b\":2}", "a.b", "2"));
    CHECK(finds("{\"a\":{\"b\":1},\"a.b\":null}", "a.b", NULL));
    CHECK(finds("{\"a\":{},\"a\":{\"b\":1}}", "a.b", NULL));
    CHECK(finds("{\"a\":[{\"b\":1}]}", "a.b", NULL));
    CHECK(finds("{\"x\":{\"a\":1},\"a\":[1, 2],\"a\":3}", "a", "[1, 2]"));
    CHECK(finds("{\"\\u0061\":\"\\ud83d\\ude00\\n\"}", "a", "😀\n"));
    CHECK(finds("{\"a\":\"null\"}", "a", "null"));
    CHECK(finds("{\"a\":1,\"b\":\"cut", "a", NULL));
    CHECK(finds("{\"a\":1} a=2", "a", NULL));
    CHECK(finds("{\"a\":1,\"b\":\"\351\"}", "a", "1"));
    CHECK(finds("{\"b\":NaN,\"c\":-Infinity,\"d\":007,\"e\":\"\t\\x22\",\"a\":1}", "a", "1"));
    CHECK(finds("{\"a\":\"in{\"a\":\"x\"}", "a", NULL));
    CHECK(finds(" { \"in\":{\"a\":\"z\"},\"a\":1}", "a", "1"));
    CHECK(finds("12:00 { \"in\" : {\"a\":\"z\"},\"a\":1}", "a", "1"));
    CHECK(finds("set { \"x\", \"y\" } {\"a\":1}", "a", "1"));
    CHECK(finds("m=\"x a=1\" ba=2 a=3 a=4", "a", "3"));
    CHECK(finds("a=\"\\\"C:\\dir\\\"\\t\"", "a", "\"C:\\dir\"\t"));
    CHECK(finds("a= b=1", "a", ""));
    CHECK(finds("5\" disk a=1", "a", "1"));
    CHECK(finds("a=1 m=\"cut", "a", NULL));
    CHECK(finds("12:00 {main} F {\"m\":\"x a=1\",\"a\":2} in 5ms", "a", "2"));
    CHECK(finds("{main} a=1", "a", NULL));
    CHECK(finds("x {\"a\":2} a=1", "a", "1"));
    check_deep_nesting();

    CHECK(gives(property_list, "{ \"a\" : 1 , \"b\":{\"c\":2,\"d\":{}},\"\\u0065\":[]}",
                "'a', 'b.c', 'b.d', 'e'"));
    CHECK(gives(property_list, "at a=1 b=\"c=2 d=3\" =4 {\"e\":5}", "'a', 'b', 'e'"));
    CHECK(gives(property_list, "a,b,c", ""));
    CHECK(gives(property_list, "a= b= c= d= e= f= g= h= i= j= k= l= m= n=",
                "'a', 'b', 'c', 'd', 'e', 'f', 'g', 'h', 'i', 'j', 'k', 'l', ..."));
}

void test_kind(void)
{
    CHECK(gives(kind_append, "Sun Dec  4 sshd[24]: Invalid user_name from 10.0.0.1.",
                "sshd Invalid user_name from"));
    CHECK(gives(kind_append, "Starting... took 5ms on web-1 for me@example.org.",
                "Starting took on for"));
    CHECK(gives(kind_append,
                "\"GET /find?q=cats&page=two HTTP/1.1\" 200 \"Mozilla/5.0 (X11; Linux) Gecko\" hit",
                "GET hit"));
    CHECK(gives(kind_append, "2026/01/02,open C:\\Users\\ann\\notes|denied", "open denied"));
    CHECK(gives(kind_append, "link fe:ab:0c id deadbeef key qZxKmw+Lp== token xkQWpz readBlock",
                "link id key token readBlock"));
    CHECK(gives(kind_append, "Caused by: java.io.IOException: at a.B.run(B.java:5)",
                "Caused by java.io.IOException at"));
    CHECK(gives(kind_append, "用户42登录失败 ошибка № 7 größer2", "用户 登录失败 ошибка №"));
    CHECK(gives(kind_append, "12:00 -- 7", ""));
}

/* Quadratic time would be hours here. */
static void check_long_line(const char *text)
{
    struct buffer line = {0};
    memset(buffer_reserve(&line, 4 * MIB + BUFFER_SLACK), 'a', 4 * MIB + BUFFER_SLACK);
    line.size = 4 * MIB;
    struct pattern *const pattern = pattern_compile("--start", &text, 1);
    CHECK(!pattern_matches(pattern, 0, buffer_span(&line)));
    buffer_push(&line, ':');
    CHECK(pattern_matches(pattern, 1, buffer_span(&line)));
    pattern_free(pattern);
    buffer_free(&line);
}

void test_pattern(void)
{
    static const char *const foreign[][2] = {{"^\\d", "[0-9]"},
                                             {"[\\d.]", "0-9"},
                                             {"^[^ \\t]", "[[:blank:]]"},
                                             {"\\p{L}", "[[:alpha:]]"},
                                             {"\\Aa", "^"},
                                             {"a\\z", "$"},
                                             {"(?i)a", "[Ee]"},
                                             {"(?:a|b)", "( )"},
                                             {"a+?", "lazy"},
                                             {"[^\\]]", "[^]a]"},
                                             {"[:digit:]", "[[:digit:]]"},
                                             {"[0-9]\\{4\\}", "{4}"}};
    static const char *const native[] = {"^\\S+\\s\\w\\W", "\\bx\\B\\<\\>", "\\\\d", "[\\\\d]",
                                         "[/\\]d",         "a.*?b",         "\\(?a", "[(?]",
                                         "[::]",           "[[:digit:]]"};
    struct span part;
    for (size_t i = 0; i < LENGTH(foreign); i++) {
        const char *const advice = ere_foreign(foreign[i][0], &part);
        CHECK(advice && strstr(advice, foreign[i][1]));
    }
    for (size_t i = 0; i < LENGTH(native); i++)
        CHECK(!ere_foreign(native[i], &part));
    check_long_line("[0-9a-f]+:");
    check_long_line("^x|(a|b){2,}:$");
}
