#include "run/outputs.h"

#include "base/placeholder.h"
#include "os/cleanup.h"
#include "os/memory.h"

#include <stdio.h>
#include <stdlib.h>

/* The most output that may be buffered for all the parts together. */
#define PENDING_MAX (4 * MIB)

_Static_assert(PARTS_MAX < CLEANUP_FILES_MAX, "every part can be removed after a failure");

static char *path_of_part(const char *pattern, struct span name, size_t number)
{
    struct buffer path = {0};
    const char *rest = pattern;
    for (struct span found; (found = placeholder_find(pattern, rest)).data;
         rest = (const char *)found.data + found.size) {
        buffer_format(&path, "%.*s", (int)((const char *)found.data - rest), rest);
        if (span_equal(found, SPAN("{}")))
            buffer_format(&path, "%.*s", (int)name.size, (const char *)name.data);
        else
            buffer_format(&path, "%0*zu", (int)found.size - 2, number);
    }
    buffer_format(&path, "%s", rest);
    return (char *)path.data;
}

static struct writer *open_next(struct outputs *outputs, const char *path,
                                const struct inputs *inputs)
{
    struct writer *const writer = &outputs->list[outputs->count++];
    writer_open(writer, path, outputs->gzip_pool);
    /* Refuse to write directly to an input. That file would grow as it is read, or the shell has
     * already emptied it. */
    struct stat status;
    const bool is_file =
        !writer->target.path && fstat(writer->target.fd, &status) == 0 && S_ISREG(status.st_mode);
    const struct input *const input = is_file ? inputs_find(inputs, &status) : NULL;
    if (input)
        fail("%s: the input is also the output; to replace a file, use -o", input->name);
    return writer;
}

/* If an earlier split had more parts, a reader of all the files would get some records twice. */
static void warn_of_leftover_part(const char *pattern, size_t number)
{
    char name[24];
    snprintf(name, sizeof name, "%zu", number);
    char *const path = path_of_part(pattern, span_of(name), number);
    if (stat(path, &(struct stat){0}) == 0)
        warning("%s is no part of this split, and stays as it is; if an earlier split left it, "
                "remove it and any after it",
                path);
    free(path);
}

void outputs_open(struct outputs *outputs, const struct job *job, const struct resources *resources,
                  const struct inputs *inputs)
{
    const size_t parts = job_part_files(job);
    *outputs =
        (struct outputs){.list = memory_new(parts + 2, sizeof *outputs->list),
                         .paths = memory_new(parts + 2, sizeof *outputs->paths),
                         .gzip_pool = gzip_pool_new(resources->workers, inputs_are_bgzf, inputs)};
    for (size_t i = 0; i < parts; i++) {
        outputs->paths[i] = path_of_part(job->output, job->split.names[i], i + 1);
        struct writer *const writer = open_next(outputs, outputs->paths[i], inputs);
        if (resources->parts_in_turn)
            target_check_directory(&writer->target);
        else
            writer_limit_pending(writer, PENDING_MAX / parts);
    }
    if (parts > 0 && byte_is_digit(*job->split.names[parts - 1].data))
        warn_of_leftover_part(job->output, parts + 1);
    if (parts == 0)
        open_next(outputs, job->output, inputs);
    if (job->rest)
        outputs->rest = open_next(outputs, job->rest, inputs);

    /* Start now, so that a missing tool is reported before the work is done. */
    outputs->in_turn = resources->parts_in_turn;
    for (size_t i = 0; i < (outputs->in_turn ? 1 : outputs->count); i++)
        writer_start(&outputs->list[i]);
}

void outputs_put_header(struct outputs *outputs, const struct header *header, bool csv,
                        const struct columns *columns)
{
    const struct span text = buffer_span(&header->text);
    const struct span names = header_names(header);
    for (struct writer *writer = outputs->list; writer < outputs->list + outputs->count; writer++) {
        buffer_append(&writer->pending, header->bom ? UTF8_BOM : span_empty);
        buffer_append(&writer->pending, (struct span){text.data, header->names_start});
        if (csv && names.size > 0)
            columns_put_names(writer == outputs->rest ? &(struct columns){.given = columns->given}
                                                      : columns,
                              &writer->pending);
        buffer_append(&writer->pending, span_from(text, header->names_start));
    }
}

void outputs_flush(struct outputs *outputs)
{
    for (size_t i = outputs->closed; i < outputs->count && !outputs->in_turn; i++)
        writer_flush(&outputs->list[i]);
}

void outputs_close_rest(struct outputs *outputs)
{
    if (!outputs->rest)
        return;
    writer_close(outputs->rest);
    gzip_pool_drain(outputs->gzip_pool);
}

void outputs_close_next(struct outputs *outputs)
{
    writer_close(&outputs->list[outputs->closed++]);
}

/* Ends the run if an output would replace an input. An interrupted run has read only the start of
 * its inputs, so the unread records would be lost. Outputs are put in place all together or not at
 * all, so no file changes. */
static void protect_inputs(const struct outputs *outputs, const struct inputs *inputs)
{
    for (size_t i = 0; i < outputs->count; i++) {
        const struct target *const target = &outputs->list[i].target;
        struct stat status;
        if (target->temporary && stat(target->path, &status) == 0 && inputs_find(inputs, &status)) {
            warning("the run was interrupted, and %s is an input, so no output file is changed",
                    target->name);
            cleanup_die(cleanup_interrupted());
        }
    }
}

void outputs_commit(struct outputs *outputs, const struct inputs *interrupted)
{
    while (outputs->closed < outputs->count - (outputs->rest != NULL))
        outputs_close_next(outputs);
    gzip_pool_free(outputs->gzip_pool);
    if (interrupted)
        protect_inputs(outputs, interrupted);
    struct target **const targets = memory_new(outputs->count, sizeof(struct target *));
    for (size_t i = 0; i < outputs->count; i++)
        targets[i] = &outputs->list[i].target;
    targets_commit(targets, outputs->count);
    for (size_t i = 0; i < outputs->count; i++)
        free(outputs->paths[i]);
    free(targets);
    free(outputs->paths);
    free(outputs->list);
}
