#include "input/stream/gunzip.h"

#include "gzip/bgzf.h"
#include "input/stream/file.h"
#include "os/memory.h"
#include "os/tool.h"

#include <stdlib.h>

/* Room for two BGZF members of the largest size, and the start of a third. */
#define PACKED_ROOM (132 * KIB)

/* How much a plain gzip stream reads at a time. It is small, so that little is wasted if the stream
 * then resumes elsewhere. */
#define PACKED_READ (32 * KIB)

struct gunzip {
    struct stream stream;
    struct stream *packed;
    struct gzip state;
    /* The compressed input that is not yet decoded. It lies in `bytes`, after the
     * BGZF_END_MARK_SIZE bytes that preceded it, which are kept to check for the end mark. */
    struct span ahead;
    /* True while the members are BGZF. Reads then stop between members, so that the next one can be
     * taken whole. */
    bool bgzf;
    size_t member_left; /* The compressed bytes left in the current BGZF member. */
    uint8_t bytes[BGZF_END_MARK_SIZE + PACKED_ROOM + BUFFER_SLACK];
};

static void note_damage(struct buffer *problem, const char *name, const char *cause)
{
    buffer_format(problem, "%s: " TOOL_DAMAGED " (%s)", name, cause);
    stream_advise_on_damage(problem, name, "gzip", "");
}

/* Reads more compressed input into `ahead`. Returns false if none has come. */
static bool refill(struct gunzip *gunzip)
{
    struct span *const ahead = &gunzip->ahead;
    const size_t room = gunzip->bgzf ? PACKED_ROOM - ahead->size : PACKED_READ;
    memmove(gunzip->bytes, ahead->data - BGZF_END_MARK_SIZE, BGZF_END_MARK_SIZE + ahead->size);
    uint8_t *const start = gunzip->bytes + BGZF_END_MARK_SIZE;
    const size_t size = stream_read(gunzip->packed, start + ahead->size, room);
    *ahead = (struct span){start, ahead->size + size};
    gunzip->stream.waits_on = gunzip->packed->waits_on;
    return size > 0;
}

static bool is_between_bgzf_members(const struct gunzip *gunzip)
{
    return gunzip->bgzf && gunzip->member_left == 0 && gzip_between_members(&gunzip->state);
}

/* Reads the next member's compressed size from its header. Returns false if the header has not all
 * come yet. */
static bool size_up_member(struct gunzip *gunzip)
{
    while (bgzf_is_undecided(gunzip->ahead) && refill(gunzip))
        continue;
    if (bgzf_is_undecided(gunzip->ahead) && !stream_ended(gunzip->packed))
        return false;
    if (gunzip->ahead.size > 0) {
        gunzip->member_left = bgzf_packed_size(gunzip->ahead);
        gunzip->bgzf = gunzip->member_left > 0;
    }
    return true;
}

static void reach_end(struct gunzip *gunzip)
{
    struct stream *const stream = &gunzip->stream;
    const char *const cause = gzip_finish(&gunzip->state);
    if (stream_end_with(stream, gunzip->packed) && cause)
        note_damage(&stream->problem, stream->name, cause);
    if (gunzip->bgzf && !bgzf_is_end_mark((struct span){gunzip->ahead.data - BGZF_END_MARK_SIZE,
                                                        BGZF_END_MARK_SIZE}))
        stream->warning = "the BGZF end mark is missing, so the file may have been cut short";
}

static size_t decode(struct gunzip *gunzip, uint8_t *into, size_t room)
{
    /* A member that outruns its stated size is plain gzip after all. */
    gunzip->bgzf &=
        gunzip->member_left > 0 || gunzip->ahead.size == 0 || gzip_between_members(&gunzip->state);
    const size_t offered =
        gunzip->bgzf ? MIN(gunzip->ahead.size, gunzip->member_left) : gunzip->ahead.size;
    struct span input = {gunzip->ahead.data, offered};
    const size_t size = gzip_decode(&gunzip->state, &input, into, room);
    gunzip->ahead = span_from(gunzip->ahead, offered - input.size);
    gunzip->member_left -= gunzip->bgzf ? offered - input.size : 0;
    return size;
}

static size_t read_inflated(struct stream *stream, uint8_t *into, size_t room)
{
    struct gunzip *const gunzip = (struct gunzip *)stream;
    size_t size = 0;
    while (!is_between_bgzf_members(gunzip) || (size == 0 && size_up_member(gunzip))) {
        size += decode(gunzip, into + size, room - size);
        if (gunzip->state.fault) {
            note_damage(&stream->problem, stream->name, gunzip->state.fault);
            stream->ended = true;
        }
        if (size == room || stream->ended)
            break;
        if (gunzip->ahead.size == 0 && !refill(gunzip)) {
            if (stream_ended(gunzip->packed))
                reach_end(gunzip);
            break;
        }
    }
    return size;
}

static void close_gunzip(struct stream *stream)
{
    stream_close(((struct gunzip *)stream)->packed);
    free(stream);
}

struct stream *gunzip_open(struct stream *packed)
{
    struct gunzip *const gunzip = memory_new(1, sizeof *gunzip);
    gunzip->stream =
        (struct stream){.read = read_inflated, .close = close_gunzip, .name = packed->name};
    gunzip->packed = packed;
    gunzip->ahead = (struct span){gunzip->bytes + BGZF_END_MARK_SIZE, 0};
    gunzip->bgzf = true;
    gzip_init(&gunzip->state);
    return &gunzip->stream;
}

size_t gunzip_take_members(struct stream *stream, struct buffer *members, size_t room)
{
    struct gunzip *const gunzip = (struct gunzip *)stream;
    size_t size = 0;
    members->size = 0;
    if (stream->ended || stream->peeked_size > 0 || !is_between_bgzf_members(gunzip))
        return 0;
    while (members->size < room) {
        const struct bgzf_run run =
            bgzf_scan(gunzip->ahead, stream_ended(gunzip->packed), room - size);
        buffer_append(members, (struct span){gunzip->ahead.data, run.packed});
        gunzip->ahead = span_from(gunzip->ahead, run.packed);
        size += run.size;
        if (run.packed == 0 && (gunzip->ahead.size >= PACKED_ROOM / 2 || !refill(gunzip)))
            break;
    }
    return size;
}

size_t gunzip_members(struct span members, uint8_t *into, size_t size, const char *name,
                      struct buffer *problem)
{
    struct gzip state;
    gzip_init(&state);
    const size_t written = gzip_decode(&state, &members, into, size);
    const char *const cause = state.fault        ? state.fault
                              : members.size > 0 ? "a length is wrong"
                                                 : gzip_finish(&state);
    if (cause)
        note_damage(problem, name, cause);
    return written;
}

uint64_t gunzip_offset(const struct stream *stream)
{
    const struct gunzip *const gunzip = (const struct gunzip *)stream;
    return ((const struct file *)gunzip->packed)->offset - gunzip->ahead.size;
}

void gunzip_save(const struct stream *stream, struct access_point *point)
{
    point->state = ((const struct gunzip *)stream)->state;
    point->offset = gunzip_offset(stream);
}

void gunzip_resume(struct stream *stream, const struct access_point *point)
{
    struct gunzip *const gunzip = (struct gunzip *)stream;
    gunzip->state = point->state;
    gunzip->ahead.size = 0;
    file_seek((struct file *)gunzip->packed, point->offset);
}

bool gunzip_is_bgzf(const struct stream *stream)
{
    return ((const struct gunzip *)stream)->bgzf;
}
