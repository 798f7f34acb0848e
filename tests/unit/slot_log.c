/* The slot log against a plain array. */
#include "unit.h"

#include "store/slot_log.h"

enum { SLOTS_MAX = 1500, PUTS = 12000, TEXT_BYTES = 20000 };

struct model {
    uint8_t text[TEXT_BYTES];
    uint64_t positions[SLOTS_MAX];
    size_t slot_count, visited;
    uint64_t next; /* the least position that may be visited */
};

/* Some are empty, and a few are longer than a page. */
static struct span record_at(const struct model *model, uint64_t position)
{
    return (struct span){model->text + position % 1000,
                         (size_t)(position % 499 ? position % 97 : position + 5000)};
}

static void check_item(void *context, uint64_t slot, const struct record *record)
{
    struct model *const model = context;
    CHECK(slot < model->slot_count && model->positions[slot] == record->number);
    CHECK(record->number >= model->next &&
          span_equal(record->text, record_at(model, record->number)));
    model->next = record->number + 1;
    model->visited++;
}

static void check_log(struct slot_log *log, struct model *model, bool last)
{
    model->next = model->visited = 0;
    slot_log_visit(log, last, (struct slot_visitor){check_item, model});
    CHECK(model->visited == model->slot_count);
}

static void check_slots(struct page_pool *pool, size_t slots)
{
    static struct model model;
    for (size_t i = 0; i < TEXT_BYTES; i++)
        model.text[i] = (uint8_t)rng_word(&unit_rng);
    model.slot_count = 0;
    struct slot_log log = {.pool = pool};
    for (uint64_t position = 0; position < PUTS; position++) {
        if (position % 2500 == 0)
            check_log(&log, &model, false);
        const bool fresh = model.slot_count < slots && (position == 0 || unit_below(4) == 0);
        const size_t slot = fresh ? model.slot_count++ : unit_below(model.slot_count);
        model.positions[slot] = position;
        slot_log_put(&log, slot, &(struct record){record_at(&model, position), position});
    }
    CHECK(log.count < PUTS / 2);
    check_log(&log, &model, true);
    CHECK(log.count == 0);
}

void test_slot_log(void)
{
    static const uint64_t budgets[] = {0, 64 * KIB, 64 * MIB};
    for (size_t i = 0; i < LENGTH(budgets); i++) {
        struct page_pool pool;
        page_pool_init(&pool, 4 * KIB, budgets[i], false);
        check_slots(&pool, 1);
        check_slots(&pool, 40);
        check_slots(&pool, SLOTS_MAX);
        page_pool_free(&pool);
    }
}
