/* Examples of JSON and logfmt properties. Edge cases are left to tests/fuzz. */
#include "unit.h"

#include "field/property.h"
#include "helpers.h"

static bool finds(const char *line, const char *name, const char *expected)
{
    struct buffer scratch = {0};
    const struct span value = property_find(held(line), span_of(name), &scratch);
    const bool right = expected ? value.data && span_equal(value, span_of(expected)) : !value.data;
    buffer_free(&scratch);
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
    CHECK(span_equal(buffer_span(&scratch), SPAN("'x.a.0.a', 'a'")));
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

void test_property(void)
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
