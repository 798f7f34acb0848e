/* Examples of kinds of message. Edge cases are left to tests/fuzz. */
#include "unit.h"

#include "field/kind.h"
#include "helpers.h"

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
