#include "output/gzip_file.h"

#include "base/bits.h"
#include "gzip/crc32.h"
#include "os/memory.h"
#include "os/task_queue.h"

#include <stdlib.h>

/* RFC 1952: DEFLATE, with no name, no time and an unknown system. */
#define MEMBER_HEADER SPAN("\x1f\x8b\x08\0\0\0\0\0\0\xff")
enum { TRAILER_SIZE = 8 };

/* A piece of BGZF is two members, and the last piece has the end mark too. */
#define BGZF_PIECE ((size_t)2 * BGZF_TEXT_MAX)
#define PACKED_MAX (PIECE_MAX + (size_t)3 * BGZF_GROWTH_MAX + BUFFER_SLACK)

struct piece {
    struct gzip_file *file;
    uint8_t *text, *packed;
    size_t history, size, packed_size;
    bool is_bgzf, is_first, is_last;
    uint32_t crc;
};

struct gzip_pool {
    struct task_queue *queue;
    struct piece pieces[SLOTS_MAX];
    struct matcher *matchers[THREADS_MAX];
    bool (*ask_for_bgzf)(const void *context); /* NULL once it has been asked. */
    const void *context;
    bool prefers_bgzf;
};

static uint8_t *put_members(struct matcher *matcher, struct span text, bool is_last, uint8_t *into)
{
    for (size_t at = 0; at < text.size; at += BGZF_TEXT_MAX)
        into = bgzf_put_member(
            matcher, (struct span){text.data + at, MIN(text.size - at, BGZF_TEXT_MAX)}, into);
    return is_last ? bgzf_put_member(matcher, span_empty, into) : into;
}

static void compress(void *context, uint32_t worker, size_t slot)
{
    struct gzip_pool *const pool = context;
    struct piece *const piece = &pool->pieces[slot];
    const struct span text = {piece->text, piece->size};
    if (!pool->matchers[worker])
        pool->matchers[worker] = memory_new(1, sizeof(struct matcher));
    if (!piece->packed)
        piece->packed = memory_new(PACKED_MAX, 1);

    uint8_t *end = piece->packed;
    if (piece->is_bgzf) {
        end = put_members(pool->matchers[worker], text, piece->is_last, end);
    } else {
        memcpy(end, MEMBER_HEADER.data, MEMBER_HEADER.size);
        end += piece->is_first ? MEMBER_HEADER.size : 0;
        end = deflate_piece(pool->matchers[worker], text, piece->history, piece->is_last, end);
        piece->crc = crc32_update(0, span_from(text, piece->history));
    }
    piece->packed_size = (size_t)(end - piece->packed);
}

static void write_piece(void *context, uint32_t worker, size_t slot)
{
    struct piece *const piece = &((struct gzip_pool *)context)->pieces[slot];
    struct gzip_file *const file = piece->file;
    (void)worker;
    file->crc = crc32_join(file->crc, piece->crc, piece->size - piece->history);
    file->total += (uint32_t)(piece->size - piece->history);
    if (piece->is_last && !piece->is_bgzf) {
        bits_store32(piece->packed + piece->packed_size, file->crc);
        bits_store32(piece->packed + piece->packed_size + 4, file->total);
        piece->packed_size += TRAILER_SIZE;
    }
    target_create(file->target);
    target_write(file->target, (struct span){piece->packed, piece->packed_size});
    if (piece->is_last)
        target_close(file->target);
}

struct gzip_pool *gzip_pool_new(uint32_t workers, bool (*prefers_bgzf)(const void *context),
                                const void *context)
{
    struct gzip_pool *const pool = memory_new(1, sizeof *pool);
    pool->queue = task_queue_new((struct tasks){0, workers, pool, compress, write_piece});
    pool->ask_for_bgzf = prefers_bgzf;
    pool->context = context;
    return pool;
}

void gzip_pool_drain(struct gzip_pool *pool)
{
    task_queue_drain(pool->queue);
}

void gzip_pool_free(struct gzip_pool *pool)
{
    task_queue_free(pool->queue);
    for (size_t i = 0; i < LENGTH(pool->pieces); i++) {
        free(pool->pieces[i].text);
        free(pool->pieces[i].packed);
    }
    for (size_t i = 0; i < LENGTH(pool->matchers); i++)
        free(pool->matchers[i]);
    free(pool);
}

static uint8_t *text_of(struct gzip_file *file)
{
    if (!file->text)
        file->text = memory_new(GZIP_FILE_BYTES, 1);
    return file->text;
}

/* Only the thread that adds the text can do this copy, so its speed limits all the others. It goes
 * in short steps, because for a long one glibc uses an instruction that is three times slower on
 * some of AMD's processors. */
static void copy(uint8_t *into, const uint8_t *from, size_t size)
{
    size_t done = 0;
    for (; done + 64 <= size; done += 64)
        memcpy(into + done, from + done, 64);
    memcpy(into + done, from + done, size - done);
}

/* The file gives its text to a slot, and takes the slot's old memory for the next piece. */
static void submit(struct gzip_file *file, bool is_last)
{
    struct piece *const piece = &file->pool->pieces[task_queue_slot(file->pool->queue)];
    uint8_t *const spare = piece->text;
    *piece = (struct piece){.file = file,
                            .text = text_of(file),
                            .packed = piece->packed,
                            .history = file->history,
                            .size = file->size,
                            .is_bgzf = file->is_bgzf,
                            .is_first = !file->begun,
                            .is_last = is_last};
    task_queue_submit(file->pool->queue);
    file->begun = true;
    file->text = spare;
    file->size = file->history = is_last || file->is_bgzf ? 0 : HISTORY_SIZE;
    if (file->history > 0)
        copy(text_of(file), piece->text + piece->size - HISTORY_SIZE, HISTORY_SIZE);
}

static void settle_format(struct gzip_file *file)
{
    struct gzip_pool *const pool = file->pool;
    if (pool->ask_for_bgzf)
        pool->prefers_bgzf = pool->ask_for_bgzf(pool->context);
    pool->ask_for_bgzf = NULL;
    file->is_bgzf |= pool->prefers_bgzf;
}

void gzip_file_add(struct gzip_file *file, struct span text)
{
    if (file->size + text.size >= BGZF_PIECE)
        settle_format(file);
    while (text.size > 0) {
        const size_t full = file->is_bgzf ? BGZF_PIECE : file->history + PIECE_MAX;
        const size_t size = MIN(text.size, full - file->size);
        copy(text_of(file) + file->size, text.data, size);
        file->size += size;
        text = span_from(text, size);
        if (file->size == full)
            submit(file, false);
    }
}

void gzip_file_close(struct gzip_file *file)
{
    settle_format(file);
    submit(file, true);
    free(file->text);
    file->text = NULL;
}
