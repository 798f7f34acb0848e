/* generate KIND BYTES
 *
 * Writes made-up data for the benchmark, the same on every run. */
#include "base/platform.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { WORD_COUNT = 12 };

static uint32_t below(uint32_t limit)
{
    static uint64_t state = 1;
    state = state * 6364136223846793005U + 1442695040888963407U;
    return (uint32_t)((state >> 32) * limit >> 32);
}

/* Small numbers are much the commonest, as with pages, visitors and messages. */
static uint32_t skewed(uint32_t limit)
{
    return below(1 + below(1 + below(limit)));
}

/* What stays the same for one visitor or page. */
static uint32_t scramble(uint32_t number)
{
    number = (number + 1) * 2654435761U;
    return (number ^ number >> 15) * 2246822519U;
}

static const char *word_for(uint32_t number)
{
    static const char *const words[WORD_COUNT] = {"index",   "search", "cart",   "api",
                                                  "v2",      "images", "orders", "static",
                                                  "account", "report", "login",  "inventory"};
    return words[number % WORD_COUNT];
}

static const char *word(void)
{
    return word_for(below(WORD_COUNT));
}

/* Each call is a statement of its own, as C leaves the order of arguments open. */
static int phrase(uint32_t words, char between)
{
    int size = 0;
    for (uint32_t i = 0; i < words; i++)
        size += printf("%s%c", word(), between);
    return size;
}

/* About 140 bytes. */
static int log_line(uint32_t row)
{
    int size = printf("192.0.2.%u - - [01/Jan/2026:%02u:%02u:%02u +0000] \"GET /", below(256),
                      row / 360000 % 24, row / 6000 % 60, row / 100 % 60);
    size += phrase(1 + below(10), '/');
    size += printf("%u HTTP/1.1\" 200 ", below(100000));
    return size + printf("%u \"-\" \"Mozilla/5.0 (X11)\"\n", below(50000));
}

/* Seven columns. The second has 200,000 values, the third has 50, and the fourth is a weight. */
static int tsv_line(uint32_t row)
{
    int size = printf("%u\tuser%u\t", row, below(200000));
    size += printf("region%u\t", below(50));
    size += printf("%.2f\t2026-01-%02u\t", (1 + below(100000)) / 100.0, 1 + row % 28);
    size += phrase(1, '\t');
    size += phrase(1 + below(4), '/');
    return size + printf("\n");
}

/* Half the rows have a quoted field, and some of those a doubled quote or a line break. */
static int csv_line(uint32_t row)
{
    static const char *const asides[] = {"", "", "", "", "", "", "\"\"quoted\"\" ", "next\nline "};
    if (row == 0)
        return printf("id,user,amount,date,note\n");
    int size = printf("%u,user%u,", row, below(200000));
    size += printf("%.2f,2026-01-%02u,", below(100000) / 100.0, 1 + row % 28);
    const bool quoted = below(2) == 0;
    if (quoted)
        size += printf("\"first, %s", asides[below(LENGTH(asides))]);
    size += phrase(2 + below(6), ' ');
    return size + printf("end%s\n", quoted ? "\"" : "");
}

/* Seven columns, with 200,000 users and 50 regions. A fifth of the notes are quoted. */
static int table_row(uint32_t row)
{
    static const char *const notes[] = {"\"late, ", "\"paid, ", "\"a \"\"gift\"\", ", "\"call\n"};
    if (row == 0)
        return printf("id,date,user,region,product,amount,note\n");
    int size =
        printf("%u,2026-%02u-%02u,user%u,", row, 1 + row / 28 % 12, 1 + row % 28, below(200000));
    size += printf("region%u,", below(50));
    size += phrase(1, ',');
    size += printf("%.2f,", (1 + skewed(1000000)) / 100.0);
    const bool quoted = below(5) == 0;
    if (quoted)
        size += printf("%s", notes[skewed(LENGTH(notes))]);
    size += phrase(1 + below(5), ' ');
    return size + printf("end%s\n", quoted ? "\"" : "");
}

/* 500,000 groups in the second column. */
static int keyed_line(uint32_t row)
{
    int size = printf("%u\tuser%u\t", row, below(500000));
    size += phrase(3, '/');
    return size + printf("\n");
}

static int page_path(uint32_t page)
{
    static const char *const endings[] = {"", "", "/", ".html", ".js", ".css", ".png", ".jpg"};
    const uint32_t bits = scramble(page);
    return printf("/%s/%s/%u%s", word_for(bits >> 24), word_for(bits >> 16), page,
                  endings[bits >> 8 & 7]);
}

static int user_agent(uint32_t visitor)
{
    static const char *const systems[] = {"Windows NT 10.0; Win64; x64", "X11; Linux x86_64",
                                          "Macintosh; Intel Mac OS X 10_15_7", "Linux; Android 14"};
    const uint32_t bits = scramble(visitor) >> 8;
    const char *const system = systems[bits % LENGTH(systems)];
    const uint32_t version = 120 + bits / 4 % 12;
    if (bits % 11 == 0)
        return printf("curl/8.%u.0", version % 12);
    if (bits % 7 == 0)
        return printf("Mozilla/5.0 (%s; rv:%u.0) Gecko/20100101 Firefox/%u.0", system, version,
                      version);
    return printf(
        "Mozilla/5.0 (%s) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/%u.0.0.0 Safari/537.36",
        system, version);
}

static uint32_t http_status(void)
{
    static const uint32_t others[] = {304, 404, 302, 301, 206, 403, 500, 502, 401, 429, 503};
    return below(5) ? 200 : others[skewed(LENGTH(others))];
}

/* The combined log format, whose ninth field is the status. Visitors come and go. */
static int access_line(uint32_t row)
{
    const uint32_t visitor = row / 8 + skewed(200);
    const uint32_t address = scramble(visitor);
    const uint32_t second = row / 25;
    const uint32_t page = skewed(below(2) ? 100 : 50000);
    int size =
        printf("10.%u.%u.%u - - [%02u/Jan/2026:%02u:%02u:%02u +0000] \"%s ", address >> 24,
               address >> 16 & 255, address >> 8 & 255, 1 + second / 86400, second / 3600 % 24,
               second / 60 % 60, second % 60, below(10) ? "GET" : "POST");
    size += page_path(page);
    if (below(8) == 0)
        size += printf("?q=%s&session=%08x", word(), scramble(address));
    const uint32_t status = http_status();
    size +=
        printf(" HTTP/1.1\" %u %u \"", status, status == 200 ? scramble(page) >> 15 : status / 2);
    if (below(3) == 0) {
        size += printf("-");
    } else {
        size += printf("https://www.example.com");
        size += page_path(visitor % 100);
    }
    size += printf("\" \"");
    size += user_agent(visitor);
    return size + printf("\"\n");
}

static int timestamp(uint32_t row)
{
    const uint32_t second = row / 200;
    return printf("2026-01-%02uT%02u:%02u:%02u.%03uZ", 1 + second / 86400, second / 3600 % 24,
                  second / 60 % 60, second % 60, row % 200 * 5);
}

/* One in 1,000 is an error, and one in 10,000 fatal. */
static const char *level(void)
{
    const uint32_t rank = below(10000);
    return rank < 1      ? "FATAL"
           : rank < 11   ? "ERROR"
           : rank < 300  ? "WARN"
           : rank < 3000 ? "DEBUG"
                         : "INFO";
}

/* One of 144 kinds of message, with numbers that vary. */
static int message(void)
{
    static const char *const events[WORD_COUNT] = {
        "request served in",       "cache refreshed after", "query returned after",
        "connection closed after", "job finished in",       "retrying in",
        "lock released after",     "batch written in",      "session expired after",
        "slow response of",        "no answer within",      "queue drained in"};
    const uint32_t kind = skewed(WORD_COUNT * WORD_COUNT);
    const int size =
        printf("%s %s %u ms", word_for(kind / WORD_COUNT), events[kind % WORD_COUNT], skewed(5000));
    return size + printf(" for user%u", below(200000));
}

static int app_line(uint32_t row)
{
    int size = timestamp(row);
    size += printf(" %s ", level());
    size += printf("[worker-%u] ", below(16));
    size += message();
    return size + printf(" trace_id=%08x%08x\n", scramble(row / 4), scramble(~row / 4));
}

/* One entry in twenty has a stack trace. */
static int traced_entry(uint32_t row)
{
    int size = app_line(row);
    if (below(20) > 0)
        return size;
    size += printf("java.lang.IllegalStateException: %s is closed\n", word());
    for (uint32_t depth = 5 + below(25); depth > 0; depth--) {
        size += printf("\tat com.example.");
        size += phrase(2, '.');
        size += printf("Handler.run(Handler.java:%u)\n", 1 + below(900));
    }
    return size;
}

/* The level comes last, after a nested object. */
static int json_line(uint32_t row)
{
    int size = printf("{\"ts\":\"");
    size += timestamp(row);
    size += printf("\",\"trace_id\":\"%08x\",\"msg\":\"", scramble(row / 4));
    size += message();
    size += printf("%s\",\"http\":{\"method\":\"GET\",\"path\":\"", below(10) ? "" : " \\\"{}\\\"");
    size += page_path(skewed(50000));
    size += printf("\",\"status\":%u,", http_status());
    size += printf("\"bytes\":%u},", below(50000));
    return size + printf("\"level\":\"%s\"}\n", level());
}

/* 150 bases, whose qualities are mostly high. */
static int fastq_read(uint32_t row)
{
    char bases[151] = "";
    char qualities[sizeof bases] = "";
    for (size_t i = 0; i + 1 < sizeof bases; i++) {
        bases[i] = "ACGT"[below(4)];
        qualities[i] = "IHGFEDCBA@?>=<;:"[skewed(16)];
    }
    return printf("@run1.%u %u length=150\n%s\n+\n%s\n", row, row, bases, qualities);
}

static const struct kind {
    const char *name;
    int (*record)(uint32_t row); /* writes one, and returns its size */
} kinds[] = {
    {"log", log_line},     {"tsv", tsv_line},       {"csv", csv_line}, {"table", table_row},
    {"keyed", keyed_line}, {"access", access_line}, {"app", app_line}, {"traces", traced_entry},
    {"json", json_line},   {"fastq", fastq_read},
};

int main(int argc, char **argv)
{
    for (const struct kind *kind = kinds; argc == 3 && kind < kinds + LENGTH(kinds); kind++) {
        if (strcmp(argv[1], kind->name) != 0)
            continue;
        uint32_t row = 0;
        for (long long left = strtoll(argv[2], NULL, 10); left > 0 && !ferror(stdout);)
            left -= kind->record(row++);
        return fclose(stdout) == 0 ? 0 : 1;
    }
    return 2;
}
