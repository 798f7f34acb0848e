#include "cli/split.h"

#include "base/decimal.h"
#include "cli/numbers.h"
#include "os/fail.h"

#include <stdio.h>

static struct part_size sizes[PARTS_MAX];
static struct span names[PARTS_MAX];

static _Noreturn void refuse(struct span item, const char *problem)
{
    fail_usage("--split: '%s' %s", excerpt(item).text, problem);
}

/* Returns `name` if it is valid and differs from the `earlier` names so far. A valid name cannot be
 * ".." or contain a slash, so a part's file never leaves the folder that -o names. */
static struct span checked_name(struct span name, size_t earlier)
{
    bool sound = name.size > 0 && byte_is_letter(name.data[0]);
    for (size_t i = 1; i < name.size; i++)
        sound &= byte_is_letter(name.data[i]) || byte_is_digit(name.data[i]) ||
                 strchr("_-.", name.data[i]);
    if (!sound)
        refuse(
            name,
            "is not a name; one starts with a letter, and has letters, digits, '_', '-' and '.'");
    for (size_t i = 0; i < earlier; i++)
        if (span_equal(names[i], name))
            refuse(name, "names two parts");
    return name;
}

static struct span numbered_name(size_t index)
{
    static uint8_t digits[PARTS_MAX][DECIMAL_DIGITS_MAX];
    return (struct span){digits[index], decimal_print(digits[index], index + 1)};
}

static struct part_size read_size(struct span item)
{
    char text[64];
    if (item.size >= sizeof text)
        refuse(item, "is not a count or a share");
    snprintf(text, sizeof text, "%.*s", (int)item.size, (const char *)item.data);
    struct part_size size = {.kind = strchr(text, '%') ? PART_SHARE : PART_COUNT};
    const char *const problem =
        size.kind == PART_SHARE ? parse_share(text, &size.share) : parse_count(text, &size.count);
    double chance;
    if (problem && size.kind == PART_COUNT && !parse_chance(text, &chance))
        fail_usage("--split: '%s' %s; for that share of the records, write %.12g%%", text, problem,
                   chance * 100);
    if (problem && strpbrk(text, "/:"))
        refuse(item,
               "is not a count or a share; separate the parts with commas, as in 70%,15%,15%");
    if (problem || size.share.numerator > size.share.denominator)
        refuse(item, problem ? problem : "is more than the whole");
    return size;
}

static void read_part(struct span item, size_t index)
{
    struct span size = item;
    const struct span name = span_trim(span_split(&size, '='));
    /* A part is named if it has an '=', or if it does not start like a number. */
    const bool named =
        size.data || (name.size > 0 && !byte_is_digit(name.data[0]) &&
                      !(name.size > 1 && name.data[0] == '.' && byte_is_digit(name.data[1])));
    if (item.size == 0)
        fail_usage("--split: a part is empty; each is NAME=SIZE, SIZE or NAME");
    names[index] = named ? checked_name(name, index) : numbered_name(index);
    sizes[index] = named && !size.data ? (struct part_size){.kind = PART_REST}
                                       : read_size(named ? span_trim(size) : item);
}

/* Checks as much about the sum of the sizes as can be known before the records are counted. */
static void check_sum(struct span text, size_t count)
{
    uint64_t shares = 0;
    size_t kinds[PART_FOLD] = {0};
    for (size_t i = 0; i < count; i++) {
        kinds[sizes[i].kind]++;
        if (sizes[i].kind == PART_SHARE && shares <= SHARE_WHOLE)
            shares += share_in_units(sizes[i].share);
    }
    if (kinds[PART_REST] > 1)
        refuse(text, "has several parts without a size, but only one can take what is left");
    if (shares > SHARE_WHOLE)
        refuse(text, "adds up to more than 100%");
    if (kinds[PART_SHARE] == count && shares < SHARE_WHOLE)
        refuse(text,
               "adds up to less than 100%; a part with a name and no size takes what is left");
}

struct split parse_split(const char *text)
{
    size_t count = 0;
    for (struct span rest = span_of(text); rest.data; count++) {
        if (count == PARTS_MAX)
            fail_usage("--split: there may be at most %d parts", PARTS_MAX);
        read_part(span_trim(span_split(&rest, ',')), count);
    }
    /* A lone count with no name is a number of folds. Anything else is a list of parts. */
    if (count > 1 || sizes->kind != PART_COUNT || strchr(text, '=')) {
        check_sum(span_of(text), count);
        return (struct split){count, sizes, names};
    }
    if (sizes->count < 1 || sizes->count > PARTS_MAX)
        fail_usage("--split: a lone number is that many folds, from 1 to %d", PARTS_MAX);
    count = (size_t)sizes->count;
    for (size_t i = 0; i < count; i++) {
        sizes[i] = (struct part_size){.kind = PART_FOLD};
        names[i] = numbered_name(i);
    }
    return (struct split){count, sizes, names};
}
