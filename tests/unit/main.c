#include "unit.h"

#include "base/simd.h"

struct rng unit_rng;

static const struct {
    const char *name;
    unit_test *run;
} tests[] = {
    {"sha256", test_sha256},
    {"chacha", test_chacha},
    {"siphash", test_siphash},
    {"siphash-batch", test_siphash_batch},
    {"rng-longs", test_rng_longs},
    {"bounded", test_bounded},
    {"real", test_real},
    {"kernel-pass", test_kernel_pass},
    {"kernel-field", test_kernel_field},
    {"csv-offsets", test_csv_offsets},
    {"pipeline", test_pipeline},
    {"line-index", test_line_index},
    {"sort", test_sort},
    {"sorter", test_sorter},
    {"cgroup", test_cgroup},
    {"descriptors", test_descriptors},
    {"interrupts", test_interrupts},
    {"targets", test_targets},
    {"tools", test_tools},
    {"code-lengths", test_code_lengths},
    {"deflate", test_deflate},
    {"shuffle", test_shuffle},
    {"decimal", test_decimal},
    {"share", test_share},
    {"layout", test_layout},
    {"bits", test_bits},
    {"divide", test_divide},
    {"parts", test_parts},
    {"spread", test_spread},
    {"urns", test_urns},
    {"heap", test_heap},
    {"slot-log", test_slot_log},
    {"hints", test_hints},
    {"ending", test_ending},
    {"weight", test_weight},
    {"property", test_property},
    {"kind", test_kind},
    {"vocabulary", test_vocabulary},
    {"pattern", test_pattern},
    {"gzip-blocks", test_gzip_blocks},
    {"gzip-codes", test_gzip_codes},
    {"gzip-members", test_gzip_members},
    {"gzip-faults", test_gzip_faults},
    {"crc32", test_crc32},
    {"bgzf", test_bgzf},
};

void unit_fail(const char *file, int line, const char *condition)
{
    fprintf(stderr, "%s:%d: with %s, not so: %s\n", file, line, simd_name(simd_chosen), condition);
    abort();
}

int main(int argc, char **argv)
{
    const struct seed seed = seed_from_text(SPAN("unit"));
    rng_init(&unit_rng, &seed, FOR_PICKS, 0);
    if (argc != 2 || !simd_choose(getenv("DEAL_SIMD")))
        return 2;
    bool found = false;
    for (size_t i = 0; i < LENGTH(tests); i++) {
        if (strcmp(argv[1], tests[i].name) == 0 || strcmp(argv[1], "all") == 0) {
            tests[i].run();
            found = true;
        }
    }
    return found ? 0 : 2;
}
