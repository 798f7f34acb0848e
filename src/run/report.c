#include "run/report.h"

#include "base/simd.h"
#include "base/version.h"

#include <stdio.h>

void report_start(const struct run *run, const char *method)
{
    remark("version", DEAL_VERSION);
    remark("method", method);
    if (!run->job->merge)
        remark("seed", run->seed_text);
}

static void report_traits(const char *name, uint32_t traits)
{
    char text[128] = "";
    for (; traits != 0; traits &= traits - 1) {
        const size_t size = strlen(text);
        snprintf(text + size, sizeof text - size, "%s%s", size > 0 ? ", " : "", trait_name(traits));
    }
    if (*text)
        remark(name, text);
}

void report_end(const struct run *run, const char *seek_obstacle)
{
    const struct job *const job = run->job;
    const struct population *const population = &run->population;
    const bool countable = population->is_counted && job->origin != FROM_INTERVAL;
    const struct count records = job->merge           ? count_of(run->merged_records)
                                 : job->fields.digest ? count_of(run->digested_records)
                                                      : population->records;
    remark("records", countable ? count_text(records).text : "unknown");
    remark("sampled", count_text(count_of(run->sink.written)).text);
    remark("simd", simd_name(simd_chosen));

    const struct reader *const reader = &population->reader;
    report_traits("compression", reader->traits & TRAITS_COMPRESSION);
    report_traits("encoding", reader->traits & TRAITS_ENCODING);
    report_traits("line-ends", reader->traits & TRAITS_LINE_END);
    if (reader_separator(reader)) {
        const char delimiter[] = {(char)reader->delimiter, '\0'};
        remark("delimiter", *delimiter == '\t' ? "tab" : delimiter);
        remark("blank-rows", count_text(count_of(reader->blank_rows)).text);
    }
    if (seek_obstacle) {
        char text[128];
        snprintf(text, sizeof text, "fell back to reading, as %s", seek_obstacle);
        remark("seek", text);
    }
}
