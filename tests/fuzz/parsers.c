/* The parsers of options, numbers and shard lines. */
#include "targets.h"

#include "cli/numbers.h"
#include "cli/translate.h"
#include "data/buffer.h"
#include "field/weight.h"
#include "run/plan.h"
#include "shard/layout.h"
#include "shard/line.h"
#include "shard/options.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

/* The input as a C string, in storage that a refusal cannot leak. */
static char *text_of(struct span input)
{
    static char text[512 + BUFFER_SLACK];
    const size_t size = MIN(input.size, 511);
    memcpy(text, input.data, size);
    text[size] = '\0';
    return text;
}

static void run_options(struct span input)
{
    char *words[256];
    size_t count = 0;
    char *rest = NULL;
    for (char *word = strtok_r(text_of(input), " =", &rest); word;
         word = strtok_r(NULL, " =", &rest))
        words[count++] = word;
    struct arguments arguments = arguments_parse(words, count);
    /* Patterns have a target of their own, and --rest would exercise the file system. */
    if (arguments.values[OPT_START])
        arguments.values[OPT_START] = "^a";
    for (size_t i = 0; i < arguments.keep.count; i++)
        arguments.keep.texts[i] = "a";
    if (arguments.values[OPT_REST])
        arguments.values[OPT_REST] = "-";

    const struct job job = translate(&arguments);
    CHECK(plan_for(&job).design != NULL);
    translate_free(&job);
    CHECK(job.format.lines >= 1 && job.chance >= 0 && job.chance <= 1);
    CHECK(job.amount != AMOUNT_EVERY || job.every >= 1);
    CHECK(!job.has_total || job.amount == AMOUNT_SIZE || job.amount == AMOUNT_SHARE ||
          job.amount == AMOUNT_SPLIT);
    CHECK(job.split.count <= PARTS_MAX && (job.split.count > 0) == (job.amount == AMOUNT_SPLIT));
    for (const struct span *name = job.split.names;
         name && name < job.split.names + job.split.count; name++)
        CHECK(name->size > 0 && *name->data != '.' && !memchr(name->data, '/', name->size));
}

const struct fuzz_target fuzz_options = {
    "options", run_options,
    "-k= -k=5= -k=9%= -n=7= -p=.5= --every=3= -r= -x= -w=1= -g=a,2= -c= -s=1= --method=pikk= "
    "--seek= -i=1-9= --real=0-1= -e= -H= --header= --csv= -d= -L= --start= -z -I -N -o= --rest= -v "
    "--split= --window= --kinds= --keep= --stands-for= --proportional= --decimal= --split=a, 50%, "
    ". ms s / "
    "-j -m= --shard= --merge= -- - 0 1 9 % e k , tab "};

static bool is_near(double value, long double expected)
{
    return fabsl(value - expected) <= fabsl(expected) * 0x1p-50 + DBL_MIN;
}

/* Whatever a parser accepts must be what strtold() makes of it. */
static void run_numbers(struct span input)
{
    const char *const text = text_of(input);
    char *end;
    const long double plain = strtold(text, &end);
    uint64_t count;
    double real;
    struct share share;
    struct range range;
    struct interval interval;

    if (!parse_count(text, &count) && !*end)
        CHECK(is_near((double)count, plain));
    if (!parse_bytes(text, &count) && !*end)
        CHECK(count >= 1 && fabsl((long double)count - plain) <= 1 + plain * 0x1p-50);
    if (!parse_share(text, &share))
        CHECK(share.denominator % 2 == 0 &&
              is_near((double)share.numerator / (double)share.denominator, plain / 100));
    if (!parse_chance(text, &real))
        CHECK(real >= 0 && real <= 1 && is_near(real, *end ? plain / 100 : plain));
    uint8_t form;
    if (!weight_read(span_of(text), (struct weight_rule){0}, &real, &form) &&
        form != FORM_MISSING && !*end)
        CHECK(real >= 0 && real <= DBL_MAX && is_near(real, plain));
    if (!parse_interval(text, &interval))
        CHECK(interval.low < interval.high && is_near(interval.low, plain) &&
              is_near(interval.high, strtold(end + 1, NULL)));
    if (!parse_range(text, &range) && range.count.any)
        CHECK(range.negative ? range.magnitude <= UINT64_C(1) << 63
                             : range.count.last <= UINT64_MAX - range.magnitude);
}

const struct fuzz_target fuzz_numbers = {
    "numbers", run_numbers,
    "0 1 5 9 00 . - - + e E % k M G iB 308 400 18446744073709551615 9223372036854775808 "};

/* Any bytes survive a shard line, and no line that has been changed is accepted. */
static void run_shard(struct span input)
{
    static struct writer writer = {.chunk = SIZE_MAX}; /* So it never writes. */
    struct buffer *const text = &writer.pending;
    static struct buffer scratch;
    const struct location location = {"fuzz", 1};
    struct shard_line line = {.kind = (enum line_kind)(input.size % LINE_COST),
                              .id = input,
                              .group = input,
                              .record = input,
                              .separator = input,
                              .header = input};
    text->size = 0;
    shard_line_print(&line, &writer);
    text->size--;
    if (setjmp(fuzz_refused) != 0)
        CHECK(!"a sound line is accepted");
    shard_line_parse(&line, buffer_span(text), &scratch, location);
    const struct span carried = line.record.data  ? line.record
                                : line.id.data    ? line.id
                                : line.group.data ? line.group
                                                  : line.separator;
    CHECK(span_equal(carried, input));

    /* Whatever the options of a seal say, they are spelt again as they were. */
    struct shard_options given;
    if (shard_options_parse(&given, input)) {
        scratch.size = 0;
        shard_options_print(&given, &scratch);
        CHECK(span_equal(buffer_span(&scratch), input));
    }
    struct buffer header = {0};
    CHECK(shard_layout_infer(&given, fuzz_with_slack(input, &header)).header_lines <= input.size);
    buffer_free(&header);

    if (input.size < 2 || setjmp(fuzz_refused) != 0)
        return;
    const size_t at = (input.data[0] + 256U * input.data[1]) % text->size;
    const bool cut = text->data[at] == input.data[input.size - 1] || input.size % 4 == 0;
    text->data[at] = input.data[input.size - 1];
    shard_line_parse(&line, (struct span){text->data, cut ? at : text->size}, &scratch, location);
    CHECK(!"a changed line is refused");
}

const struct fuzz_target fuzz_shard = {"shard", run_shard,
                                       "\t \n % %0 a 0 f \r \377 , ; \" # csv csv header=1 "
                                       "prefix=# group= keep= delimiter= stands-for "};
