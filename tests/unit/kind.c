/* Examples of kinds of message. Edge cases are left to tests/fuzz. */
#include "unit.h"

#include "helpers.h"
#include "log/kinds/kind.h"

static void kind_append(struct span entry, struct buffer *into)
{
    struct kinds kinds = {0};
    struct span name;
    kinds_add_line(&kinds, span_split(&entry, '\n'));
    if (entry.data)
        kinds_add_later(&kinds, entry, '\n');
    kinds_end_record(&kinds);
    kinds_read(&kinds, &name);
    buffer_append(into, name);
    kinds_free(&kinds);
}

static const struct {
    const char *entry, *kind;
} marked[] = {
    {"\"GET /a HTTP/1.1\" 500 404", "GET | status=500"},
    {"HTTP Request: POST https://a/b \"HTTP/1.1 200 OK\"",
     "HTTP Request POST https OK | status=200"},
    {"GET /items/416 404 in 200 ms", "GET in ms | status=404"},
    {"[GIN] 2026/01/02 - 10:00:00 | 502 | 1.2ms | ::1 | GET \"/a\"", "GIN GET | status=502"},
    {"2026-01-02 10:00:00 10.0.0.1 GET /a - 443 - 10.0.0.2 - 503 0 0 200", "GET | status=503"},
    {"1.5\tGET\t/a\t404\t522\t200\tOK", "GET OK | status=200"},
    {"1.5\tGET\t/a\t404\t200\tcurl", "GET curl | status=404"},
    {"{\"status\":500,\"bytes\":404}", "status bytes | status=500"},
    {"http.status_code=429 statusCode: 301", "statusCode | status=429 status=301"},
    {"exited with exit code 137", "exited with exit code | status=137"},
    {"{\"level\":50,\"pid\":30}", "level pid | level=50"},
    {"<11>Jan  2 host app: up", "host app up | level=3"},
    {"E0102 10:00:00.1 7 a.go:1] sync", "sync | level=E"},
    {"01-02 10:00:00.1  7  9 D Wifi: scan", "Wifi scan | level=D"},
    {"W/Wifi( 7): scan", "scan | level=W"},
    {"production.ERROR: done", "done | ERROR"},
    {"[10:00:00: WARNING/MainProcess] done", "done | WARNING"},
    {"[Server thread/ERROR]: done", "Server done | ERROR"},
    {"payment.succeeded order.shipped", "| succeeded shipped"},
    {"state=timed-out job_7_failed", "state | timed failed"},
    {"disk...FAILED net...ok", "| FAILED ok"},
    {"node 3 is dead.", "node is | dead"},
    {"CreateDBInstance getURL", "| CreateDBInstance getURL"},
    {"{\"m\":\"\\u767b\\u5f55\"}", "m | 登录"},
    {"\\u001b[31mERROR 1\\tWARN", "| ERROR tWARN WARN"},
    {"2024/01/02;10:00;INFO;started", "| INFO started"},
    {"1 failed\nTraceback (most recent call last):\n  File \"a\"\n    raise "
     "OtherError\na.b.DoesNotExist: x",
     "failed | Traceback exception=a.b.DoesNotExist"},
    {"1 lost\njava.io.IOException: a\n\tat b\nCaused by: x.Y: z",
     "lost | exception=java.io.IOException exception=x.Y"},

    /* These are data, and have no marks. */
    {"GET /a took 404 ms, sent 500 bytes", "GET took ms sent bytes"},
    {"10:00:00,404 GET /error.html from app[500]", "GET from app"},
    {"404 stray GET /a java.io.IOException.", "stray GET java.io.IOException"},
    {"battery level=87 zip code 404 worker 500", "battery level zip code worker"},
    {"it failed. see error.log of shared-mime-info", "it failed see of"},
    {"install libgpg-error-dev:amd64 for failed@example.org", "install for"},
    {"drive D and D:\\temp 2001:dead:beef::1 x7failed", "drive and"},
};

static void check_marks(void)
{
    for (size_t i = 0; i < LENGTH(marked); i++) {
        struct buffer kind = {0};
        kind_append(held(marked[i].entry), &kind);
        const bool right = span_equal(buffer_span(&kind), span_of(marked[i].kind));
        if (!right)
            fprintf(stderr, "%s\ngave: %.*s\n", marked[i].entry, (int)kind.size,
                    (const char *)kind.data);
        CHECK(right);
        buffer_free(&kind);
    }
}

void test_kind(void)
{
    check_marks();
    CHECK(gives(kind_append, "Sun Dec  4 sshd[24]: Invalid user_name from 10.0.0.1.",
                "sshd Invalid user_name from"));
    CHECK(gives(kind_append, "Starting... took 5ms on web-1 for me@example.org.",
                "Starting took on for"));
    CHECK(gives(kind_append,
                "\"GET /find?q=cats&page=two HTTP/1.1\" 200 \"Mozilla/5.0 (X11; Linux) Gecko\" hit",
                "GET hit | status=200"));
    CHECK(gives(kind_append, "2026/01/02,open C:\\Users\\ann\\notes|denied", "open denied"));
    CHECK(gives(kind_append, "link fe:ab:0c id deadbeef key qZxKmw+Lp== token xkQWpz readBlock",
                "link id key token readBlock"));
    CHECK(gives(kind_append, "Caused by: java.io.IOException: at a.B.run(B.java:5)",
                "Caused by java.io.IOException at"));
    CHECK(gives(kind_append, "用户42登录失败 ошибка № 7 größer2", "用户 登录失败 ошибка №"));
    CHECK(gives(kind_append, "12:00 -- 7", ""));
}
