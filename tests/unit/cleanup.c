/* Deferred interrupts. It makes files in the current directory. */
#include "unit.h"

#include "helpers.h"
#include "os/cleanup.h"
#include "os/io.h"

#include <signal.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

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
