/* The count of free descriptors. It makes files in the current directory. */
#include "unit.h"

#include "helpers.h"
#include "os/io.h"

#include <fcntl.h>
#include <sys/resource.h>
#include <unistd.h>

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

void test_descriptors(void)
{
    CHECK(apart(count_descriptors) == 0);
}
