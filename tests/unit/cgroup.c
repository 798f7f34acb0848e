/* The limits of control groups. It makes files in the current directory. */
#include "unit.h"

#include "helpers.h"
#include "os/cgroup.h"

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
    put_file("sys/fs/cgroup/a/memory.high", "max\n");
    CHECK(cgroup_memory(".") == 4096);
    put_file("sys/fs/cgroup/a/b/memory.high", "2048\n");
    CHECK(cgroup_memory(".") == 2048);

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

void test_cgroup(void)
{
    CHECK(apart(read_cgroups) == 0);
}
