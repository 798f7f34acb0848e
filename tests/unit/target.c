/* Putting output files in place. It makes files in the current directory. */
#include "unit.h"

#include "helpers.h"
#include "output/writer.h"

#include <sys/wait.h>
#include <unistd.h>

enum { PARTS = 1001 };

/* One at a time, as with few descriptors. */
static void write_parts(void)
{
    static char names[PARTS][8];
    static struct writer writers[PARTS];
    static struct target *targets[PARTS];
    for (uint32_t i = 0; i < PARTS; i++) {
        snprintf(names[i], sizeof names[i], "%u", (unsigned)i);
        writer_open(&writers[i], names[i], NULL);
        writer_put(&writers[i], span_of(names[i]));
        writer_close(&writers[i]);
        targets[i] = &writers[i].target;
    }
    CHECK(access(names[0], F_OK) != 0);
    targets_commit(targets, PARTS);
    for (uint32_t i = 0; i < PARTS; i++)
        CHECK(holds(names[i], names[i]) && unlink(names[i]) == 0);
}

static void open_one_file_twice(void)
{
    struct target targets[3];
    CHECK(symlink("new", "link") == 0 && freopen("/dev/null", "w", stderr));
    target_open(&targets[0], "new");
    target_open(&targets[1], "other");
    target_open(&targets[2], "./link");
}

void test_targets(void)
{
    CHECK(apart(write_parts) == 0);
    const int status = apart(open_one_file_twice);
    CHECK(WIFEXITED(status) && WEXITSTATUS(status) == 2);
}
