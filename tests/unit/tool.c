/* Starting compressors, and filtering their environment. */
#include "unit.h"

#include "os/cleanup.h"
#include "os/io.h"
#include "os/memory.h"
#include "os/threads.h"
#include "os/tool.h"

#include <signal.h>
#include <unistd.h>

/* Every other task gives gzip text to decompress. */
static void compress(void *context, uint32_t worker, size_t task)
{
    (void)context, (void)worker;
    struct tool tool = {
        .name = "gzip", .file = "f", .direction = task % 2 ? TOOL_DECOMPRESS : TOOL_COMPRESS};
    int in[2];
    int out[2];
    CHECK(cleanup_safe_pipe(in) && cleanup_safe_pipe(out) && io_write(in[1], "text", 4));
    tool_start(&tool, in[0], out[1]);
    kill(tool.process, SIGINT);
    kill(tool.process, SIGTERM);
    close(in[1]);
    char message[256];
    if (tool_wait(&tool, message, sizeof message))
        CHECK(tool.direction == TOOL_COMPRESS);
    else
        CHECK(tool.direction == TOOL_DECOMPRESS && strstr(message, "f: the compressed data is"));
    close(in[0]);
    close(out[0]);
    close(out[1]);
}

static bool filters(const char *entry, enum tool_direction direction, const char *expected)
{
    char *const found = memory_new(strlen(entry) + 1, 1);
    tool_environment_filter(found, entry, direction);
    const bool same = strcmp(found, expected) == 0;
    free(found);
    return same;
}

void test_tools(void)
{
    CHECK(filters("GZIPPED=-d x", TOOL_COMPRESS, "GZIPPED=-d x"));
    CHECK(filters("GZIP=-v9n\t-S.1 --best", TOOL_COMPRESS, "GZIP=-9n --best"));
    CHECK(filters("XZ_OPT=-9T 4 --threads 2 -T", TOOL_DECOMPRESS, "XZ_OPT=-T4 --threads=2"));
    CHECK(filters("XZ_OPT=--lzma2=nice=9 --lzma1 --check", TOOL_COMPRESS, "XZ_OPT=--lzma2=nice=9"));
    tasks_run(&(struct tasks){.count = 32, .workers = 4, .work = compress});
}
