/* The count of free descriptors, and waiting for one. */
#include "unit.h"

#include "helpers.h"
#include "os/io.h"

#include <fcntl.h>
#include <sys/resource.h>
#include <unistd.h>

static void count_descriptors(void)
{
    CHECK(setrlimit(RLIMIT_NOFILE, &(struct rlimit){30, 200}) == 0);
    CHECK(io_descriptors_free(50) == 50);
    const size_t promised = io_descriptors_free(1000);
    size_t opened = 0;
    while (io_open(".", O_RDONLY) >= 0)
        opened++;
    CHECK(opened > 100 && opened == promised && io_descriptors_free(1) == 0);
    close(100); /* for the record of coverage */
}

/* The highest number that can be had is past the end of one fd_set, where the limits allow. */
static void wait_on_high_descriptor(void)
{
    int ends[2];
    CHECK(pipe(ends) == 0);
    const int high = fcntl(ends[0], F_DUPFD, (int)io_descriptors_free(3000));
    CHECK(high >= 0 && !io_ready(high, 1));
    CHECK(io_wait((const int[]){-1, ends[1]}, 2, IO_WRITE, -1) == 1);
    close(ends[1]);
    CHECK(io_ready(high, -1));
}

void test_descriptors(void)
{
    CHECK(apart(count_descriptors) == 0);
    CHECK(apart(wait_on_high_descriptor) == 0);
}
