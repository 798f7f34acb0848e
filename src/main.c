/* deal: random samples of records. README.md in this folder is the map.
 *
 *     cli/ turns argv into a job, and run/ carries it out:
 *
 *     input/ --blocks--> field/ --> run/designs/ --> store/ --> output/
 *                                        ^                        ^
 *                       random/ --> sample/ --positions, order----+
 */
#include "base/simd.h"
#include "cli/help.h"
#include "cli/translate.h"
#include "os/cleanup.h"
#include "os/fail.h"
#include "os/io.h"
#include "os/memory.h"
#include "os/progress.h"
#include "run/run.h"

#include <stdio.h>
#include <stdlib.h>

static void choose_simd(void)
{
    const char *const name = getenv("DEAL_SIMD");
    if (simd_choose(name))
        return;
    char available[64] = "";
    for (enum simd simd = 0; simd < SIMD_COUNT; simd++)
        if (simd_available(simd))
            snprintf(available + strlen(available), sizeof " avx512", " %s", simd_name(simd));
    fail_usage("DEAL_SIMD: '%s' is not available; this build and processor have:%s", name,
               available);
}

int main(int argc, char **argv)
{
    progress_init();
    cleanup_init();
    io_init();
    memory_init();

    const struct arguments arguments = arguments_parse(argv + 1, argc > 1 ? (size_t)argc - 1 : 0);
    if (arguments_have(&arguments, OPT_HELP)) {
        help_print();
    } else if (arguments_have(&arguments, OPT_VERSION)) {
        help_print_version();
    } else {
        choose_simd();
        const struct job job = translate(&arguments);
        run_job(&job);
        translate_free(&job);
    }
    return EXIT_SUCCESS;
}
