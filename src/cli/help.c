#include "cli/help.h"

#include "base/version.h"
#include "cli/options.h"
#include "output/writer.h"

#include <stdio.h>

static const char opening[] =
    "Usage: deal [-k K | -p P | --budget SIZE | --split PARTS] [OPTION]... [FILE]...\n"
    "Write a random sample of the input's records.\n"
    "\n"
    "  deal -k 100 app.log app.log.1.gz             100 lines of both, shuffled\n"
    "  deal -k 100 --csv data.csv                   the header and 100 rows\n"
    "  deal --digest app.log                        what is in this log?\n"
    "  deal --budget 100KB app.jsonl                a random 100 kB of it\n"
    "  deal -k 5 -g level app.jsonl                 five of each level\n"
    "  tail -F app.log | deal -k 3 --window 10s     three lines every ten seconds\n"
    "  deal --csv --split train,test=20% -o '{}.csv' all.csv     two files\n"
    "  deal -k 5 -i 1-52                            a poker hand\n";

static const char closing[] =
    "\n"
    "A FIELD is a column's number or name, a JSON or logfmt key, or 0 for the whole\n"
    "record. FIELD:N is its first N bytes. FIELDS is a list of those, with commas.\n"
    "Compressed input is recognised, and FILEs are read as one input.\n"
    "The exit status is 0 for a complete sample, 1 for a failure, 2 for misuse.\n"
    "See deal(1), deal-formats(7), deal-methods(7) and deal-shard(5).\n";

static void describe(struct buffer *text, const struct option *option)
{
    char line[128];
    if (option->heading) {
        snprintf(line, sizeof line, "\n%s:\n", option->heading);
        buffer_append(text, span_of(line));
    }
    char letter[] = "   ";
    if (option->letter)
        snprintf(letter, sizeof letter, "-%c,", option->letter);
    char name[32];
    snprintf(name, sizeof name, "%s%s%s%s", option->name,
             option->value_optional ? "[="
             : option->value        ? "="
                                    : "",
             option->value ? option->value : "", option->value_optional ? "]" : "");
    snprintf(line, sizeof line, "  %s --%-16s %s\n", letter, name, option->help);
    buffer_append(text, span_of(line));
}

void help_print(void)
{
    struct writer out;
    writer_open(&out, NULL, NULL);
    buffer_append(&out.pending, SPAN(opening));
    for (size_t i = 0; i < OPTION_COUNT; i++)
        describe(&out.pending, &options[i]);
    buffer_append(&out.pending, SPAN(closing));
    writer_close(&out);
}

void help_print_version(void)
{
    struct writer out;
    writer_open(&out, NULL, NULL);
    buffer_append(&out.pending, SPAN("deal " DEAL_VERSION "\n"));
    writer_close(&out);
}
