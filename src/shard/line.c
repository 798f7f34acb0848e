#include "shard/line.h"
#include "random/siphash.h"

#include "base/decimal.h"
#include "input/format.h"

#define MAGIC "deal-shard "

static const char *const kinds[] = {
    [LINE_FROM] = "from", [LINE_PICK] = "pick",     [LINE_SEAL] = "seal", [LINE_GROUP] = "group",
    [LINE_KEEP] = "keep", [LINE_LAYOUT] = "layout", [LINE_COST] = "cost"};
static const char hex_digits[] = "0123456789abcdef";

enum { WORD_DIGITS = 16 };

static struct span version_of(const struct shard_line *line)
{
    const enum line_kind kind = line->kind;
    if (line->rule.budgeted)
        return kind == LINE_COST ? SPAN("1.4") : SPAN("1.3");
    return kind == LINE_LAYOUT ? SPAN("1.2") : kind > LINE_SEAL ? SPAN("1.1") : SPAN("1");
}

static uint64_t checksum(struct span text)
{
    return siphash((struct salt){0, 0}, text);
}

uint64_t shard_tag(struct span id)
{
    return checksum(id);
}

/* A key rule spelt as the letters of its options, such as "kwg" for -k -w -g, or "bg" for --budget
 * -g. */
struct key_rule_letters {
    char text[8];
};

static struct key_rule_letters key_rule_letters(struct key_rule rule)
{
    struct key_rule_letters letters = {{rule.budgeted ? 'b' : 'k'}};
    size_t size = 1;
    const bool present[] = {rule.weighted, rule.grouped, rule.replace, rule.clustered};
    for (size_t i = 0; i < LENGTH(present); i++)
        if (present[i])
            letters.text[size++] = "wgrc"[i];
    return letters;
}

/* transfer_fields() lists a line's fields once, and either prints or parses them. */
struct transfer {
    bool printing;
    struct buffer *buffer; /* The line being printed, or the decoded bytes of a parsed line. */
    struct span rest;      /* The text that is left to parse. */
    bool sound;            /* False once parsing has met an error. */

    /* For printing. `buffer` is the writer's pending text, and `check` has seen all of the line
     * that comes before the offset `checked` in it. */
    struct writer *writer;
    struct siphash_stream check;
    size_t checked;
};

static struct span next_field(struct transfer *transfer)
{
    transfer->sound &= transfer->rest.data != NULL;
    return transfer->sound ? span_split(&transfer->rest, '\t') : span_empty;
}

static void print_field(struct transfer *transfer, struct span field)
{
    buffer_append(transfer->buffer, field);
    buffer_push(transfer->buffer, '\t');
}

static uint64_t parse_hex(struct transfer *transfer, struct span text, size_t digits)
{
    uint64_t value = 0;
    transfer->sound &= text.size >= digits;
    for (size_t i = 0; i < digits && transfer->sound; i++) {
        const char *const digit = memchr(hex_digits, text.data[i], sizeof hex_digits - 1);
        transfer->sound = digit != NULL;
        value = value << 4 | (digit ? (uint64_t)(digit - hex_digits) : 0);
    }
    return value;
}

static void transfer_word(struct transfer *transfer, uint64_t *word)
{
    if (transfer->printing) {
        uint8_t digits[WORD_DIGITS];
        for (size_t i = 0; i < WORD_DIGITS; i++)
            digits[i] = (uint8_t)hex_digits[*word >> (60 - 4 * i) & 15];
        print_field(transfer, (struct span){digits, sizeof digits});
    } else {
        const struct span field = next_field(transfer);
        transfer->sound &= field.size == WORD_DIGITS;
        *word = parse_hex(transfer, field, WORD_DIGITS);
    }
}

static void transfer_count(struct transfer *transfer, uint64_t *count)
{
    if (transfer->printing) {
        uint8_t digits[DECIMAL_DIGITS_MAX];
        print_field(transfer, (struct span){digits, decimal_print(digits, *count)});
    } else {
        const struct span field = next_field(transfer);
        struct decimal number;
        transfer->sound &= field.size > 0 && decimal_scan(field, &number) == field.size &&
                           decimal_whole(number, count) == WHOLE_OK;
    }
}

static void update_check(struct transfer *transfer)
{
    siphash_add(&transfer->check, span_from(buffer_span(transfer->buffer), transfer->checked));
    if (transfer->check.size + WORD_DIGITS >= RECORD_MAX)
        fail("a record is too long for a shard, whose lines are at most 1 GiB");
}

static void print_bytes(struct transfer *transfer, struct span bytes)
{
    struct buffer *const buffer = transfer->buffer;
    for (size_t i = 0; i < bytes.size; i++) {
        /* Escapes can treble a record's size, so a long one is written a piece at a time. */
        if ((i + 1) % WRITER_CHUNK == 0) {
            update_check(transfer);
            writer_end_record(transfer->writer);
            transfer->checked = buffer->size;
        }
        const uint8_t byte = bytes.data[i];
        const bool plain = byte >= ' ' && byte <= '~' && byte != '%';
        buffer_push(buffer, plain ? byte : '%');
        if (!plain) {
            buffer_push(buffer, (uint8_t)hex_digits[byte >> 4]);
            buffer_push(buffer, (uint8_t)hex_digits[byte & 15]);
        }
    }
    buffer_push(buffer, '\t');
}

static void transfer_bytes(struct transfer *transfer, struct span *bytes)
{
    if (transfer->printing) {
        print_bytes(transfer, *bytes);
        return;
    }
    /* Room for the whole line was reserved, so earlier fields do not move. */
    struct buffer *const buffer = transfer->buffer;
    const size_t start = buffer->size;
    for (struct span rest = next_field(transfer); rest.data && transfer->sound;) {
        buffer_append(buffer, span_split(&rest, '%'));
        if (rest.data) {
            buffer_push(buffer, (uint8_t)parse_hex(transfer, rest, 2));
            rest = span_from(rest, MIN(rest.size, 2));
        }
    }
    *bytes = span_from(buffer_span(buffer), start);
}

static void transfer_kind(struct transfer *transfer, enum line_kind *kind)
{
    if (transfer->printing) {
        print_field(transfer, span_of(kinds[*kind]));
        return;
    }
    const struct span field = next_field(transfer);
    for (*kind = 0; *kind + 1 < LINE_KINDS && !span_equal(field, span_of(kinds[*kind]));)
        ++*kind;
    transfer->sound &= span_equal(field, span_of(kinds[*kind]));
}

static void transfer_rule(struct transfer *transfer, struct key_rule *rule)
{
    if (transfer->printing) {
        print_field(transfer, span_of(key_rule_letters(*rule).text));
        return;
    }
    const struct span field = next_field(transfer);
    *rule = (struct key_rule){.weighted = memchr(field.data, 'w', field.size) != NULL,
                              .grouped = memchr(field.data, 'g', field.size) != NULL,
                              .replace = memchr(field.data, 'r', field.size) != NULL,
                              .clustered = memchr(field.data, 'c', field.size) != NULL,
                              .budgeted = span_starts(field, SPAN("b"))};
    transfer->sound &= span_equal(field, span_of(key_rule_letters(*rule).text));
}

static void transfer_cost(struct transfer *transfer, double *cost)
{
    uint64_t bits = bits_of_double(*cost);
    transfer_word(transfer, &bits);
    transfer->sound &= bits < bits_of_double(0x1p64);
    *cost = bits_to_double(bits);
}

static void transfer_fields(struct transfer *transfer, struct shard_line *line)
{
    transfer_word(transfer, &line->tag);
    transfer_kind(transfer, &line->kind);
    transfer_count(transfer, &line->size);
    transfer_rule(transfer, &line->rule);
    const bool pick = line->kind == LINE_PICK;
    if (pick)
        transfer_word(transfer, &line->key);
    if (pick || line->kind == LINE_KEEP)
        transfer_word(transfer, &line->order);
    if (pick || line->kind == LINE_GROUP)
        transfer_bytes(transfer, &line->group);
    if (pick || line->kind == LINE_KEEP)
        transfer_bytes(transfer, &line->record);
    if ((pick && line->rule.budgeted) || line->kind == LINE_COST)
        transfer_cost(transfer, &line->cost);
    if (line->kind == LINE_GROUP)
        transfer_count(transfer, &line->records);
    if (line->kind == LINE_FROM || line->kind == LINE_SEAL)
        transfer_bytes(transfer, &line->id);
    if (line->kind == LINE_LAYOUT) {
        transfer_count(transfer, &line->stands_for);
        transfer_count(transfer, &line->csv);
        transfer_bytes(transfer, &line->separator);
        transfer_count(transfer, &line->header_lines);
    }
    if (line->kind == LINE_SEAL) {
        transfer_bytes(transfer, &line->options);
        transfer_bytes(transfer, &line->header);
        transfer_count(transfer, &line->records);
        transfer_count(transfer, &line->lines);
        transfer_word(transfer, &line->sum);
    }
}

void shard_line_print(struct shard_line *line, struct writer *writer)
{
    struct buffer *const into = &writer->pending;
    struct transfer transfer = {.printing = true,
                                .buffer = into,
                                .writer = writer,
                                .check = siphash_start((struct salt){0, 0}),
                                .checked = into->size};
    buffer_append(into, SPAN(MAGIC));
    buffer_append(into, version_of(line));
    buffer_push(into, ' ');
    transfer_fields(&transfer, line);
    update_check(&transfer);
    line->check = siphash_finish(transfer.check);
    transfer_word(&transfer, &line->check);
    /* Every field is printed with a tab after it. The last tab becomes the line end. */
    into->data[into->size - 1] = '\n';
    writer_end_record(writer);
}

void shard_line_parse(struct shard_line *line, struct span text, struct buffer *scratch,
                      struct location location)
{
    const struct span magic = SPAN(MAGIC);
    if (!span_starts(text, magic) && !span_starts(magic, text))
        fail_at(location, "'%s' is not part of a shard; --merge reads what --shard writes",
                excerpt(text).text);
    struct transfer transfer = {
        .buffer = scratch, .rest = span_from(text, MIN(magic.size, text.size)), .sound = true};
    const struct span version = span_split(&transfer.rest, ' ');
    const bool is_known = span_equal(version, SPAN("1")) || span_equal(version, SPAN("1.1")) ||
                          span_equal(version, SPAN("1.2")) || span_equal(version, SPAN("1.3")) ||
                          span_equal(version, SPAN("1.4"));
    if (transfer.rest.data && !is_known)
        fail_at(location, "unknown shard version '%s'; this deal reads versions 1 to 1.4",
                excerpt(version).text);

    *line = (struct shard_line){0};
    scratch->size = 0;
    buffer_reserve(scratch, text.size + 1);
    transfer_fields(&transfer, line);
    const struct span checked = {text.data, text.size - transfer.rest.size};
    transfer_word(&transfer, &line->check);
    if (!transfer.sound || transfer.rest.data || line->check != checksum(checked))
        fail_at(location, "the shard is damaged or cut short: this line fails its check");
}
