/* Whatever a tool's variable holds, what is left fits, is only options, and passes unchanged. */
#include "targets.h"

#include "os/memory.h"
#include "os/tool_environment.h"

#include <stdlib.h>

static void check_variable(const char *start, struct span value, enum tool_direction direction)
{
    const size_t room = strlen(start) + value.size + 1;
    char *const entry = memory_new(room, 1);
    char *const once = memory_new(room, 1);
    memcpy(entry, start, strlen(start) + 1);
    memcpy(entry + strlen(start), value.data, value.size);
    tool_environment_filter(once, entry, direction);
    CHECK(strlen(once) <= strlen(entry));
    for (const char *word = once + strlen(start); *word; word += *word == ' ') {
        CHECK(word[0] == '-' && !strchr("cdfhklqtvzFLSV ", word[1]));
        CHECK(strncmp(word, "--files", 7) != 0 && strncmp(word, "--single", 8) != 0);
        word += strcspn(word, " ");
    }
    tool_environment_filter(entry, once, direction);
    CHECK(strcmp(entry, once) == 0);
    free(entry);
    free(once);
}

static void run(struct span input)
{
    check_variable("BZIP2=", input, TOOL_COMPRESS);
    check_variable("XZ_OPT=", input, TOOL_COMPRESS);
    check_variable("XZ_OPT=", input, TOOL_DECOMPRESS);
}

const struct fuzz_target fuzz_tool_environment = {
    "tool-environment", run,
    "\t \t- \t-- - = 9 e d v T F M threads check lzma2 best files single-stream x "};
