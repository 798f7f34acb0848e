#include "input/source.h"

#include "scan/kernel.h"

const char *source_json_advice(const struct source *source)
{
    if (source->json_shape == JSON_ARRAY)
        return "this looks like a JSON array, whose lines are not its elements; put each element "
               "on a line with jq -c '.[]'";
    if (source->json_shape == JSON_INDENTED)
        return "this looks like JSON with objects of several lines; put each object on a line with "
               "jq -c .";
    if (source->json_shape == JSON_JOINED)
        return "this looks like JSON objects with no line ends between them; put each on a line "
               "with "
               "jq -c .";
    return NULL;
}

void source_close(struct source *source)
{
    stream_close(source->stream);
    buffer_free(&source->preamble);
    buffer_free(&source->problem);
    buffer_free(&source->notice);
    buffer_free(&source->ahead);
}

bool source_read(struct source *source, struct chunk *chunk, size_t room)
{
    const size_t before = chunk->size;
    struct file *const plain = source->plain;
    const struct span ahead = source_ahead(source);
    if (plain) {
        /* The system copies faster from the start of a page. */
        const size_t size = room > PAGE_BYTES ? room - (size_t)(plain->offset % PAGE_BYTES) : room;
        chunk->offset = plain->offset;
        chunk->size = (size_t)MIN(size, source->input->end - plain->offset);
        file_seek(plain, chunk->offset + chunk->size);
        input_reach(source->input, plain->offset);
    } else if (ahead.size > 0) {
        const size_t size = MIN(ahead.size, room - before);
        memcpy(chunk->bytes + before, ahead.data, size);
        source->taken += size;
        chunk->size += size;
    } else {
        if (source->inflated && before == 0)
            chunk->size = gunzip_take_members(source->stream, &chunk->members, room);
        if (chunk->members.size == 0)
            chunk->size += stream_read(source->stream, chunk->bytes + before, room - before);
    }
    return chunk->size > before || chunk->members.size > 0;
}

void source_resume(struct source *source, struct resume_point point)
{
    if (point.access_point)
        gunzip_resume(source->stream, point.access_point);
    else
        file_seek(source->plain, point.offset);
    source->taken = source->ahead.size;
}

void source_load(const struct source *source, struct chunk *chunk, struct block *block)
{
    const char *const name = source->input->name;
    block->framing = &source->framing;
    if (chunk->members.size > 0)
        chunk->size = gunzip_members(buffer_span(&chunk->members), chunk->bytes, chunk->size, name,
                                     &block->problem);
    else if (source->plain && !input_read_at(source->input, source->plain->fd, chunk->bytes,
                                             chunk->size, chunk->offset, &block->problem))
        chunk->size = 0;
    block->text = (struct span){chunk->bytes, chunk->size};

    /* A table may have line feeds inside quotes, and checks for stray ones itself. */
    const bool only_cr = (source->traits & TRAIT_CR) && !source->framing.format->type->quotes_cells;
    const uint8_t *const feed = only_cr ? memchr(chunk->bytes, '\n', chunk->size) : NULL;
    if (feed) {
        block->text.size = (size_t)(feed - chunk->bytes);
        block->problem.size = 0;
        buffer_format(&block->problem,
                      "%s: the first lines end in CR alone, but there is a line feed further on; "
                      "with --raw, only line feeds end lines",
                      name);
    }
}

uint64_t source_preamble_lines(const struct source *source)
{
    return kernel_count(buffer_span(&source->preamble), source->framing.terminator);
}
