/* What lies between deal and the system. These tests make files in the current directory. */
#include "unit.h"

#include "os/cgroup.h"
#include "os/cleanup.h"
#include "os/io.h"
#include "os/memory.h"
#include "os/threads.h"
#include "os/tool_environment.h"
#include "output/writer.h"

#include <fcntl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

/* Makes its directories too. */
static void put_file(const char *path, const char *text)
{
    for (const char *slash = path; (slash = strchr(slash + 1, '/')) != NULL;) {
        char directory[128];
        snprintf(directory, sizeof directory, "%.*s", (int)(slash - path), path);
        mkdir(directory, 0700);
    }
    FILE *const file = fopen(path, "w");
    CHECK(file && fputs(text, file) >= 0 && fclose(file) == 0);
}

static bool holds(const char *path, const char *text)
{
    char found[64];
    const int fd = io_open(path, O_RDONLY);
    const ssize_t size = io_read(fd, found, sizeof found);
    close(fd);
    return size == (ssize_t)strlen(text) && memcmp(found, text, strlen(text)) == 0;
}

/* Runs `body` in a process and a new directory of its own, and returns how that ended. */
static int apart(void (*body)(void))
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

static void read_cgroups(void)
{
    CHECK(cgroup_processors(".") == UINT64_MAX);
    put_file("proc/self/cgroup", "0::/a/b\n");
    put_file("sys/fs/cgroup/a/b/cpu.max", "max 100000\n");
    CHECK(cgroup_processors(".") == UINT64_MAX);
#ifdef HAVE_CGROUPS
    put_file("sys/fs/cgroup/a/cpu.max", "250000 100000\n");
    CHECK(cgroup_processors(".") == 3);
    put_file("sys/fs/cgroup/cpu.max", "100000 50000\n");
    CHECK(cgroup_processors(".") == 2);
    put_file("sys/fs/cgroup/a/b/cpu.max", "1000 100000\n");
    CHECK(cgroup_processors(".") == 1);
    put_file("sys/fs/cgroup/a/memory.max", "4096\n");
    CHECK(cgroup_memory(".") == 4096);

    put_file("proc/self/cgroup", "0::/a/b\n4:cpuset:/x\n3:cpuacct,cpu:/c:d\n2:memory:/unseen\n");
    put_file("sys/fs/cgroup/cpu/cpu.cfs_quota_us", "-1\n");
    put_file("sys/fs/cgroup/cpu/c:d/cpu.cfs_quota_us", "400001\n");
    CHECK(cgroup_processors(".") == UINT64_MAX);
    put_file("sys/fs/cgroup/cpu/c:d/cpu.cfs_period_us", "100000\n");
    CHECK(cgroup_processors(".") == 5);
    put_file("sys/fs/cgroup/memory/memory.limit_in_bytes", "8192\n");
    CHECK(cgroup_memory(".") == 8192);
#endif
}

static void count_descriptors(void)
{
    CHECK(setrlimit(RLIMIT_NOFILE, &(struct rlimit){30, 200}) == 0);
    const size_t promised = io_descriptors_free();
    size_t opened = 0;
    while (io_open(".", O_RDONLY) >= 0)
        opened++;
    CHECK(opened > 100 && opened == promised && io_descriptors_free() == 0);
    close(100); /* for the record of coverage */
}

void test_limits(void)
{
    CHECK(apart(read_cgroups) == 0);
    CHECK(apart(count_descriptors) == 0);
}

static void interrupt_twice(void)
{
    signal(SIGINT, SIG_IGN);
    signal(SIGTERM, SIG_DFL);
    cleanup_init();
    const int fd = cleanup_defer_interrupts();
    raise(SIGINT);
    CHECK(cleanup_interrupted() == 0 && !io_ready(fd, 0));
    raise(SIGTERM);
    CHECK(cleanup_interrupted() == SIGTERM && io_ready(fd, 0));
    raise(SIGTERM);
    put_file("../survived", "once");
    nanosleep(&(struct timespec){0, 250000000}, NULL);
    raise(SIGTERM);
}

void test_interrupts(void)
{
    const int status = apart(interrupt_twice);
    CHECK(WIFSIGNALED(status) && WTERMSIG(status) == SIGTERM && holds("survived", "once"));
    unlink("survived");
}

enum { PARTS = 1001 };

/* One at a time, as with few descriptors. */
static void write_parts(void)
{
    static char names[PARTS][8];
    static struct writer writers[PARTS];
    static struct target *targets[PARTS];
    for (uint32_t i = 0; i < PARTS; i++) {
        snprintf(names[i], sizeof names[i], "%u", (unsigned)i);
        writer_open(&writers[i], names[i]);
        writer_write(&writers[i], span_of(names[i]));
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

/* Every other task gives gzip text to decompress. */
static void compress(void *context, uint32_t worker, size_t task)
{
    (void)context, (void)worker;
    struct tool tool = {
        .name = "gzip", .file = "f", .direction = task % 2 ? TOOL_DECOMPRESS : TOOL_COMPRESS};
    int in[2];
    int out[2];
    CHECK(io_pipe(in) && io_pipe(out) && io_write(in[1], "text", 4));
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
