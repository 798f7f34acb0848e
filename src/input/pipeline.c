#include "input/pipeline.h"

#include "input/frame.h"
#include "os/memory.h"

#include <stdlib.h>

/* With fewer, a worker often has to sleep until the caller has caught up. */
enum { SLOTS_PER_WORKER = 4 };

/* A record that has been cut takes 4 to 8 bytes beside its text, and its annotations some 30 more.
 * So a block that will be cut is sized to hold about this many records, going by the last block. */
enum { CUT_RECORDS = 32768, ANNOTATED_RECORDS = 8192 };
#define CUT_BYTES_MIN (16 * KIB)
#define ANNOTATED_BYTES_MAX (128 * KIB)

/* Enough to keep a fast decoder busy while the input before its own is finished. */
#define FAST_DECODER_AHEAD (12 * MIB)

/* Starting a thread takes as long as reading this much. */
#define THREADS_FROM (512 * KIB)

/* The memory for one block, which is reused for many. */
struct slot {
    struct block block;
    struct chunk chunk;
    enum { SLOT_READ, SLOT_PREPARING, SLOT_READY } stage;
    uint32_t worker; /* The worker that filled it, and so has its memory in its cache. */
    bool dense;      /* Its block has far more records than it was sized for. */
    struct slot *next;
};

/* An input that is open, or being opened, with its blocks in order. */
struct queue {
    struct source source;
    bool opened, ended;
    bool busy;      /* Some worker is reading it. */
    bool stalled;   /* The last read found nothing, though the input has not ended. */
    bool inflating; /* Reading it is inflating a gzip stream, which only one thread can do at a
                       time. */
    struct slot *first, *last;
    struct slot *unprepared; /* The first slot that is still at SLOT_READ. */
    struct slot *filling;    /* A slot that has too little text to be worth queueing yet. */
    size_t length, dense_slots;
    struct queue *next;
};

struct worker {
    struct pipeline *pipeline;
    pthread_t thread;
    struct slot *free;
};

struct pipeline {
    struct pipeline_setup setup;
    const struct annotator *annotator; /* NULL until the workers may call it. */
    bool cut;                          /* The caller wants blocks cut, and not only tallied. */
    struct slot *given;                /* The slot whose block the caller has now. */
    bool begun;                        /* The caller has been given the first queue's source. */

    pthread_mutex_t lock; /* It guards everything, except what a running task has claimed. */
    struct event task_added, task_done;
    struct queue *first, *last;
    size_t next_input, queue_count, slots_used, slot_count;
    uint64_t bytes_read;
    size_t room; /* The size to which the next chunk is filled. */

    struct worker workers[THREADS_MAX];
    uint32_t worker_count, idle;
    bool stopping;
};

struct task {
    enum { TASK_NONE, TASK_OPEN, TASK_READ, TASK_PREPARE } kind;
    struct queue *queue;
};

/* Choosing tasks */

static size_t depth(const struct pipeline *pipeline)
{
    return SLOTS_PER_WORKER * (size_t)pipeline->setup.workers;
}

/* How many slots may be in use while an input is read before its turn. */
static uint64_t reach(const struct pipeline *pipeline, const struct source *source)
{
    /* One zstd and its pipe fill two cores, so a second would only get in its way. A small file is
     * different, since its time goes on starting the tool. */
    if (source->traits & TRAIT_ZSTD && pipeline->setup.workers <= 2 &&
        source->input->status.st_size > (off_t)MIB)
        return 0;
    const uint32_t fast = TRAIT_GZIP | TRAIT_ZSTD;
    const uint64_t wanted = source->traits & (TRAIT_BZIP2 | TRAIT_XZ) ? UINT64_MAX
                            : source->traits & fast                   ? FAST_DECODER_AHEAD
                                                                      : 0;
    return depth(pipeline) + MIN(wanted, pipeline->setup.look_ahead) / BLOCK_BYTES;
}

/* Whether reading is more than taking bytes from a pipe, which no other thread would speed up. */
static bool reads_anywhere(const struct source *source)
{
    return source->plain || (source->traits & (TRAIT_GZIP | TRAITS_WIDE));
}

/* Whether the caller does best to work alone on a queue. Tallying takes a tenth of the time of
 * inflating, and handing each block to another core added four tenths. */
static bool is_for_caller_alone(const struct pipeline *pipeline, const struct queue *queue)
{
    return queue == pipeline->first && queue->inflating &&
           queue->source.framing.format->type->is_tallied && !pipeline->cut &&
           !pipeline->setup.annotator;
}

/* Whether preparing is worth moving bytes from one core's cache to another's. */
static bool prepares_anywhere(const struct pipeline *pipeline, const struct source *source)
{
    return pipeline->worker_count > 1 && (reads_anywhere(source) || pipeline->annotator ||
                                          !source->framing.format->type->is_tallied);
}

static bool can_read(const struct pipeline *pipeline, const struct queue *queue, uint32_t worker)
{
    if (queue->busy || queue->ended || queue->stalled ||
        (worker > 0 && !reads_anywhere(&queue->source)))
        return false;
    if (pipeline->setup.on_demand)
        return queue->length == 0;
    return queue == pipeline->first ? queue->length < depth(pipeline)
                                    : pipeline->slots_used < reach(pipeline, &queue->source);
}

static bool can_open_ahead(const struct pipeline *pipeline, size_t unended)
{
    const struct inputs *const inputs = pipeline->setup.inputs;
    const struct queue *const last = pipeline->last;
    return last && pipeline->worker_count > 1 && pipeline->next_input < inputs->count &&
           inputs->list[pipeline->next_input].seekable && unended < pipeline->worker_count &&
           pipeline->queue_count < pipeline->setup.inputs_open &&
           pipeline->queue_count < 2 * (size_t)pipeline->worker_count + 4 &&
           pipeline->slots_used < (last->opened ? reach(pipeline, &last->source) : depth(pipeline));
}

/* One input's reads must follow one another, which limits the speed, so workers read before they
 * prepare. The caller prepares first and leaves decoding to the workers. But only the caller reads
 * a pipe, so it reads first if that gives the workers something to prepare. */
static struct task find_task(const struct pipeline *pipeline, uint32_t worker)
{
    size_t unended = 0;
    for (struct queue *queue = pipeline->first; queue; queue = queue->next) {
        unended += !queue->ended;
        /* A dense block takes megabytes, so no more are prepared ahead of time until it is gone. */
        if (!queue->opened || (queue->dense_slots > 0 && (worker > 0 || queue != pipeline->first)))
            continue;
        if (worker > 0 && is_for_caller_alone(pipeline, queue))
            continue;
        const struct source *const source = &queue->source;
        const bool shared = prepares_anywhere(pipeline, source);
        const bool prepares = queue->unprepared && (worker == 0 || shared);
        const bool reads_first = worker > 0 || (shared && !reads_anywhere(source));
        if (can_read(pipeline, queue, worker) && (reads_first || !prepares))
            return (struct task){TASK_READ, queue};
        if (prepares)
            return (struct task){TASK_PREPARE, queue};
    }
    return (struct task){can_open_ahead(pipeline, unended) ? TASK_OPEN : TASK_NONE, NULL};
}

/* Doing tasks. Each function is called with the lock held, and releases it for the slow part. */

static void *work(void *argument);

static void share_tasks(struct pipeline *pipeline, uint32_t worker)
{
    if (pipeline->idle > 0 && find_task(pipeline, 1).kind != TASK_NONE)
        event_signal(&pipeline->task_added);
    if (worker > 0 || pipeline->worker_count == pipeline->setup.workers ||
        pipeline->bytes_read < MIN(THREADS_FROM, 2 * pipeline->setup.block_bytes))
        return;
    /* A thread that cannot be started costs only time. */
    while (pipeline->worker_count < pipeline->setup.workers) {
        struct worker *const helper = &pipeline->workers[pipeline->worker_count];
        helper->pipeline = pipeline;
        if (thread_start(&helper->thread, work, helper) == 0)
            pipeline->worker_count++;
        else
            pipeline->setup.workers = pipeline->worker_count;
    }
}

static void unlock_for_task(struct pipeline *pipeline, uint32_t worker)
{
    share_tasks(pipeline, worker);
    pthread_mutex_unlock(&pipeline->lock);
}

static void open_next(struct pipeline *pipeline, uint32_t worker, const struct waiting *wait)
{
    struct queue *const queue = memory_new(1, sizeof *queue);
    struct input *const input = &pipeline->setup.inputs->list[pipeline->next_input++];
    *(pipeline->last ? &pipeline->last->next : &pipeline->first) = queue;
    pipeline->last = queue;
    pipeline->queue_count++;
    unlock_for_task(pipeline, worker);
    source_open(&queue->source, input, pipeline->setup.format, wait);
    thread_lock(&pipeline->lock);
    queue->opened = true;
    queue->ended = source_ended(&queue->source);
}

static struct slot *take_slot(struct pipeline *pipeline, uint32_t worker)
{
    struct slot **list = &pipeline->workers[worker].free;
    for (uint32_t i = 0;
         !*list && i < pipeline->worker_count && pipeline->slot_count > depth(pipeline) + 1; i++)
        list = &pipeline->workers[i].free;
    struct slot *slot = *list;
    if (slot) {
        *list = slot->next;
    } else {
        slot = memory_new(1, sizeof *slot);
        slot->chunk.bytes = memory_pages(pipeline->setup.block_bytes + BUFFER_SLACK);
        pipeline->slot_count++;
    }
    pipeline->slots_used++;
    slot->chunk.size = slot->chunk.members.size = slot->block.problem.size = 0;
    slot->stage = SLOT_READ;
    slot->worker = worker;
    slot->next = NULL;
    return slot;
}

static size_t records_per_block(const struct pipeline *pipeline)
{
    return pipeline->setup.annotator ? ANNOTATED_RECORDS : CUT_RECORDS;
}

static bool is_dense(const struct pipeline *pipeline, const struct block *block)
{
    return block->cut && block->count + block->blank_rows > 2 * records_per_block(pipeline);
}

/* The slot is one of the first queue's. */
static void release_slot(struct pipeline *pipeline, struct slot *slot)
{
    if (!slot)
        return;
    pipeline->first->dense_slots -= slot->dense;
    slot->dense = false;
    if (is_dense(pipeline, &slot->block)) {
        block_free(&slot->block, pipeline->setup.annotator);
        slot->block = (struct block){0};
    }
    slot->next = pipeline->workers[slot->worker].free;
    pipeline->workers[slot->worker].free = slot;
    pipeline->slots_used--;
}

static void prepare(struct pipeline *pipeline, struct queue *queue, uint32_t worker)
{
    struct slot *const slot = queue->unprepared;
    const struct annotator *const annotator = pipeline->annotator;
    const bool cut = pipeline->cut || annotator;
    queue->unprepared = slot->next;
    slot->stage = SLOT_PREPARING;
    unlock_for_task(pipeline, worker);
    source_load(&queue->source, &slot->chunk, &slot->block);
    frame_alone(&slot->block, cut, worker);
    if (annotator && slot->block.cut && slot->block.count > 1)
        annotator->annotate(annotator->context, &slot->block, worker);
    thread_lock(&pipeline->lock);
    slot->stage = SLOT_READY;
    slot->dense = is_dense(pipeline, &slot->block);
    queue->dense_slots += slot->dense;
    if (!slot->block.cut && !pipeline->setup.annotator) {
        pipeline->room = BLOCK_BYTES;
    } else if (slot->block.text.size > 0) {
        const size_t line_bytes = slot->block.text.size / (size_t)MAX(slot->block.lines, 1);
        const size_t most = pipeline->setup.annotator ? ANNOTATED_BYTES_MAX : BLOCK_BYTES;
        pipeline->room =
            MIN(MAX(MIN(line_bytes, KIB) * records_per_block(pipeline), CUT_BYTES_MIN), most);
    }
}

static void read_next(struct pipeline *pipeline, struct queue *queue, uint32_t worker)
{
    struct source *const source = &queue->source;
    struct slot *const slot = queue->filling ? queue->filling : take_slot(pipeline, worker);
    const size_t room = MAX(MIN(pipeline->room, pipeline->setup.block_bytes), 2 * slot->chunk.size);
    /* Of a plain file this only claims bytes, which is too little to let go of the lock for. */
    queue->busy = true;
    if (!source->plain)
        unlock_for_task(pipeline, worker);
    const bool got = source_read(source, &slot->chunk, room);
    if (!source->plain)
        thread_lock(&pipeline->lock);
    queue->busy = false;
    queue->ended = source_ended(source);
    queue->inflating = source->inflated && !gunzip_is_bgzf(source->stream);
    queue->stalled = !got && !queue->ended && source->stream->waits_on >= 0;

    const bool left_to_load = source->plain || slot->chunk.members.size > 0;
    const bool enough = queue == pipeline->first || queue->ended ? slot->chunk.size > 0
                                                                 : slot->chunk.size > room / 2;
    queue->filling = left_to_load || enough ? NULL : slot;
    if (queue->filling)
        return;
    *(queue->first ? &queue->last->next : &queue->first) = slot;
    queue->last = slot;
    queue->length++;
    queue->unprepared = queue->unprepared ? queue->unprepared : slot;
    pipeline->bytes_read += slot->chunk.size;
    if (left_to_load)
        prepare(pipeline, queue, worker);
}

/* Does one task, or returns false if there is none. */
static bool do_task(struct pipeline *pipeline, uint32_t worker)
{
    const struct task task = find_task(pipeline, worker);
    if (task.kind == TASK_OPEN)
        open_next(pipeline, worker, &WAIT_FOREVER);
    else if (task.kind == TASK_READ)
        read_next(pipeline, task.queue, worker);
    else if (task.kind == TASK_PREPARE)
        prepare(pipeline, task.queue, worker);
    return task.kind != TASK_NONE;
}

static void *work(void *argument)
{
    struct worker *const worker = argument;
    struct pipeline *const pipeline = worker->pipeline;
    thread_lock(&pipeline->lock);
    while (!pipeline->stopping) {
        if (do_task(pipeline, (uint32_t)(worker - pipeline->workers))) {
            event_signal(&pipeline->task_done);
            continue;
        }
        pipeline->idle++;
        event_wait(&pipeline->task_added, &pipeline->lock);
        pipeline->idle--;
    }
    pthread_mutex_unlock(&pipeline->lock);
    return NULL;
}

/* The caller's side */

struct pipeline *pipeline_open(const struct pipeline_setup *setup)
{
    struct pipeline *const pipeline = memory_new(1, sizeof *pipeline);
    *pipeline = (struct pipeline){.setup = *setup,
                                  .lock = PTHREAD_MUTEX_INITIALIZER,
                                  .task_added = EVENT_INITIALIZER,
                                  .task_done = EVENT_INITIALIZER,
                                  .room = setup->annotator ? CUT_BYTES_MIN : BLOCK_BYTES,
                                  .worker_count = 1};
    if (setup->on_demand)
        pipeline->setup.workers = 1;
    return pipeline;
}

void pipeline_share_annotating(struct pipeline *pipeline)
{
    thread_lock(&pipeline->lock);
    pipeline->annotator = pipeline->setup.annotator;
    pthread_mutex_unlock(&pipeline->lock);
}

/* Closes the first queue. No worker may be at work on it. */
static void close_first(struct pipeline *pipeline)
{
    struct queue *const queue = pipeline->first;
    release_slot(pipeline, pipeline->given);
    release_slot(pipeline, queue->filling);
    for (struct slot *slot = queue->first, *next; slot; slot = next) {
        next = slot->next;
        release_slot(pipeline, slot);
    }
    pipeline->given = NULL;
    pipeline->first = queue->next;
    pipeline->last = queue->next ? pipeline->last : NULL;
    pipeline->queue_count--;
    source_close(&queue->source);
    free(queue);
}

void pipeline_close(struct pipeline *pipeline)
{
    thread_lock(&pipeline->lock);
    pipeline->stopping = true;
    for (uint32_t i = 1; i < pipeline->worker_count; i++)
        event_signal(&pipeline->task_added);
    pthread_mutex_unlock(&pipeline->lock);
    for (uint32_t i = 1; i < pipeline->worker_count; i++)
        pthread_join(pipeline->workers[i].thread, NULL);
    while (pipeline->first)
        close_first(pipeline);
    for (uint32_t i = 0; i < pipeline->worker_count; i++) {
        for (struct slot *slot = pipeline->workers[i].free, *next; slot; slot = next) {
            next = slot->next;
            block_free(&slot->block, pipeline->setup.annotator);
            buffer_free(&slot->chunk.members);
            free(slot->chunk.bytes);
            free(slot);
        }
    }
    event_free(&pipeline->task_added);
    event_free(&pipeline->task_done);
    pthread_mutex_destroy(&pipeline->lock);
    free(pipeline);
}

struct source *pipeline_next_source(struct pipeline *pipeline)
{
    const struct waiting *const wait = pipeline->setup.wait;
    thread_lock(&pipeline->lock);
    if (pipeline->begun && pipeline->first)
        close_first(pipeline);
    if (!pipeline->first && pipeline->next_input < pipeline->setup.inputs->count) {
        /* Opening a FIFO can wait too. */
        if (pipeline->begun && !pipeline->setup.inputs->list[pipeline->next_input].seekable)
            wait_flush(wait);
        open_next(pipeline, 0, wait);
    }
    pipeline->begun = true;
    struct queue *const queue = pipeline->first;
    while (queue && !queue->opened)
        if (!do_task(pipeline, 0))
            event_wait(&pipeline->task_done, &pipeline->lock);
    pthread_mutex_unlock(&pipeline->lock);
    return queue ? &queue->source : NULL;
}

/* Waits on every input that has stalled. Returns false if the wait is over first. */
static bool wait_for_input(struct pipeline *pipeline, const struct waiting *wait)
{
    int fds[THREADS_MAX];
    size_t count = 0;
    for (struct queue *queue = pipeline->first; queue; queue = queue->next)
        if (queue->stalled && count < LENGTH(fds))
            fds[count++] = queue->source.stream->waits_on;
    unlock_for_task(pipeline, 0);
    const bool ready = wait_for(wait, fds, count);
    thread_lock(&pipeline->lock);
    for (struct queue *queue = pipeline->first; queue; queue = queue->next)
        queue->stalled = false;
    return ready;
}

struct block *pipeline_next_block(struct pipeline *pipeline, const struct waiting *wait, bool cut,
                                  bool *ended)
{
    thread_lock(&pipeline->lock);
    struct queue *const queue = pipeline->first;
    release_slot(pipeline, pipeline->given);
    pipeline->given = NULL;
    pipeline->cut = cut;
    queue->stalled = false;
    for (bool patient = !wait_is_over(wait); patient && (queue->first || !queue->ended);) {
        if (queue->first && queue->first->stage == SLOT_READY) {
            pipeline->given = queue->first;
            queue->first = queue->first->next;
            queue->length--;
            break;
        }
        if (do_task(pipeline, 0))
            continue;
        if (!queue->first && queue->stalled)
            patient = wait_for_input(pipeline, wait);
        else
            event_wait(&pipeline->task_done, &pipeline->lock);
    }
    *ended = !pipeline->given && !queue->first && queue->ended;
    unlock_for_task(pipeline, 0);
    return pipeline->given ? &pipeline->given->block : NULL;
}
