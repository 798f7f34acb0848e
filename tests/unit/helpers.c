#include "helpers.h"

#include "os/io.h"
#include "os/memory.h"
#include "unit.h"

#include <fcntl.h>
#include <sys/wait.h>
#include <unistd.h>

int compare_rows(const void *a, const void *b)
{
    return row_before(b, a, BY_GROUP) - row_before(a, b, BY_GROUP);
}

struct row *random_rows(size_t count, uint32_t group_bits, uint32_t key_bits)
{
    struct row *const rows = memory_new(count, sizeof *rows);
    for (size_t i = 0; i < count; i++) {
        rows[i].column[ITEM_GROUP] = rng_long(&unit_rng) >> (64 - group_bits);
        rows[i].column[ITEM_KEY] = rng_long(&unit_rng) >> (64 - key_bits);
        rows[i].column[ITEM_NUMBER] = rows[i].payload = i;
    }
    return rows;
}

struct span record_for(uint64_t number)
{
    static uint8_t text[70000 + BUFFER_SLACK];
    const size_t size = number % 997 == 5 ? 70000 : 8 + number % 150;
    memset(text, (int)('a' + number % 26), size);
    memcpy(text, &number, sizeof number);
    return (struct span){text, size};
}

uint64_t of_any_width(void)
{
    const size_t shift = unit_below(64);
    return rng_long(&unit_rng) >> shift;
}

void cut(uint64_t total, uint64_t *sizes, size_t count)
{
    for (size_t i = 0; i + 1 < count; i++)
        total -= sizes[i] = rng_upto(&unit_rng, i % 50 ? total / (count - i) : total / 2);
    sizes[count - 1] = total;
}

struct span held(const char *text)
{
    static uint8_t bytes[400 + BUFFER_SLACK];
    memcpy(bytes, text, strlen(text) + 1);
    return (struct span){bytes, strlen(text)};
}

bool gives(void (*append)(struct span, struct buffer *), const char *line, const char *expected)
{
    struct buffer text = {0};
    append(held(line), &text);
    const bool right = span_equal(buffer_span(&text), span_of(expected));
    buffer_free(&text);
    return right;
}

void put_file(const char *path, const char *text)
{
    for (const char *slash = path; (slash = strchr(slash + 1, '/')) != NULL;) {
        char directory[128];
        snprintf(directory, sizeof directory, "%.*s", (int)(slash - path), path);
        mkdir(directory, 0700);
    }
    FILE *const file = fopen(path, "w");
    CHECK(file && fputs(text, file) >= 0 && fclose(file) == 0);
}

bool holds(const char *path, const char *text)
{
    char found[64];
    const int fd = io_open(path, O_RDONLY);
    const ssize_t size = io_read(fd, found, sizeof found);
    close(fd);
    return size == (ssize_t)strlen(text) && memcmp(found, text, strlen(text)) == 0;
}

int apart(void (*body)(void))
{
    char directory[] = "unit-XXXXXX";
    CHECK(mkdtemp(directory));
    const pid_t child = fork();
    if (child == 0) {
        CHECK(chdir(directory) == 0);
        body();
        SAVE_COVERAGE();
        _exit(0);
    }
    int status;
    CHECK(child > 0 && waitpid(child, &status, 0) == child);
    return status;
}
