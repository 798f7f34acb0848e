#include "run/hand.h"

#include "os/scratch.h"

#include <inttypes.h>

static void open_output(struct writer *writer, const char *path, const struct inputs *inputs)
{
    writer_open(writer, path);
    /* Such a file would grow as it is read, or has been emptied by the shell. */
    struct stat status;
    const bool is_file = fstat(writer->target.fd, &status) == 0 && S_ISREG(status.st_mode);
    const struct input *const input = is_file ? inputs_find(inputs, &status) : NULL;
    if (input)
        fail("%s: the input is also the output; to replace a file, use -o", input->name);
    writer_start_compressor(writer);
}

void hand_open(struct hand *hand, struct population *population)
{
    const struct job *const job = population->job;
    *hand = (struct hand){.population = population,
                          .layout = {.numbered = job->numbered,
                                     .separator = '\t',
                                     .range = job->origin == FROM_RANGE ? &job->range : NULL,
                                     .terminator = format_terminator(&job->format)},
                          .has_rest = job->rest != NULL};
    open_output(&hand->sample, job->output, &population->inputs);
    if (hand->has_rest)
        open_output(&hand->rest, job->rest, &population->inputs);
}

void hand_put_header(struct hand *hand)
{
    const struct job *const job = hand->population->job;
    const struct reader *const reader = &hand->population->reader;
    const struct span text = buffer_span(&reader->header.text);
    const struct span names = header_names(&reader->header);
    if (job->format.csv)
        hand->layout.separator = reader->delimiter;

    struct buffer *const top = &hand->sample.pending;
    if (reader->header.bom)
        buffer_append(top, UTF8_BOM);
    buffer_append(top, (struct span){text.data, text.size - names.size});
    if (job->numbered && job->format.csv && names.size > 0) {
        buffer_append(top, SPAN("record"));
        buffer_push(top, hand->layout.separator);
    }
    buffer_append(top, names);
    if (hand->has_rest)
        buffer_append(&hand->rest.pending, buffer_span(top));
}

void hand_shuffle(struct hand *hand, const struct key *key, uint64_t budget, uint32_t workers)
{
    hand->shuffled = true;
    shuffle_init(&hand->shuffle, &(struct shuffle_setup){key, &hand->layout, &hand->sample, budget,
                                                         workers, SCATTER_LIMITS});
}

void hand_expect(const struct hand *hand, uint64_t picks)
{
    /* Held picks take two bytes each at the very least. */
    const uint64_t in_memory = hand->shuffle.setup.budget / 2;
    if (hand->shuffled && picks > in_memory && picks - in_memory > scratch_room() / 2)
        fail("%s: there is no room to shuffle %" PRIu64 " or more records; take fewer with -k, "
             "or keep them in order with -I",
             scratch_directory(), picks);
}

void hand_leave(struct hand *hand, struct span record)
{
    layout_write(&hand->layout, &hand->rest, hand->undecided++, record);
}

void hand_claim(struct hand *hand, uint64_t position)
{
    if (!hand->has_rest)
        return;
    struct span record;
    while (hand->undecided < position &&
           population_fetch(hand->population, hand->undecided, &record))
        hand_leave(hand, record);
    hand->undecided = position + 1;
}

static void leave_remainder(struct hand *hand)
{
    struct span record;
    while (hand->has_rest && population_fetch(hand->population, hand->undecided, &record))
        hand_leave(hand, record);
}

void hand_deal_picks(struct hand *hand, struct picks picks)
{
    for (uint64_t position; picks.next(picks.state, &position);) {
        hand_claim(hand, position);
        struct span record;
        if (!population_fetch(hand->population, position, &record))
            break;
        hand_deal(hand, position, record);
    }
    leave_remainder(hand);
    population_count(hand->population);
}

void hand_deal_all(struct hand *hand)
{
    struct population *const population = hand->population;
    for (uint64_t position = 0; population_advance(population, position);
         position += population->batch_size) {
        const size_t count = (size_t)population->batch_size;
        hand->dealt += count;
        if (hand->shuffled)
            shuffle_add(&hand->shuffle, position, population->batch, count);
        for (size_t i = 0; i < count && !hand->shuffled; i++)
            layout_write(&hand->layout, &hand->sample, position + i, population->batch[i]);
    }
}

static void claim_item(void *hand, const struct item *item)
{
    hand_claim(hand, item->position);
}

static void deal_item(void *hand, const struct item *item)
{
    hand_deal(hand, item->position, item->record);
}

void hand_deal_held(struct hand *hand, struct held held, struct row_order order)
{
    if (hand->has_rest) {
        population_rewind(hand->population);
        held.visit(held.context, BY_POSITION, (struct visitor){claim_item, hand});
        leave_remainder(hand);
    }
    held.visit(held.context, order, (struct visitor){deal_item, hand});
}

void hand_flush(void *context)
{
    struct hand *const hand = context;
    writer_flush(&hand->sample);
    if (hand->has_rest)
        writer_flush(&hand->rest);
}

void hand_close(struct hand *hand)
{
    /* First, so that its failure leaves no shuffled sample behind. */
    if (hand->has_rest)
        writer_close(&hand->rest);
    if (hand->shuffled)
        shuffle_finish(&hand->shuffle);
    writer_close(&hand->sample);
    targets_commit((struct target *[]){&hand->sample.target, &hand->rest.target}, 2);
}
