#include "cli/arguments.h"

#include "os/fail.h"

struct parser {
    struct arguments arguments;
    char **words;
    size_t next, count;
};

static void add_keep(struct expressions *keep, const char *value)
{
    for (size_t i = 0; i < keep->count; i++)
        if (strcmp(keep->texts[i], value) == 0)
            return;
    if (keep->count == EXPRESSIONS_MAX)
        fail_usage("--keep may be given at most %d times; join expressions with |",
                   EXPRESSIONS_MAX);
    keep->texts[keep->count++] = value;
}

static void add_baseline(struct arguments *arguments, char *path)
{
    if (arguments->baseline_count == BASELINES_MAX)
        fail_usage("--baseline may be given at most %d times", BASELINES_MAX);
    arguments->baselines[arguments->baseline_count++] = path;
}

static void accept_option(struct parser *parser, enum option_id id, char *value)
{
    const struct option *const option = &options[id];
    if (option->value && !option->value_optional && !value) {
        if (parser->next == parser->count)
            fail_usage("%s needs a value, %s", option_name(id).text, option->value);
        value = parser->words[parser->next++];
    }
    const char *const earlier = parser->arguments.values[id];
    if (id == OPT_KEEP && value)
        add_keep(&parser->arguments.keep, value);
    else if (id == OPT_BASELINE)
        add_baseline(&parser->arguments, value);
    else if (earlier && value && strcmp(earlier, value) != 0)
        fail_usage("%s is given twice: '%s' and '%s'%s", option_name(id).text, earlier, value,
                   id == OPT_GROUP || id == OPT_CLUSTER ? "; give one list, with commas" : "");
    parser->arguments.given |= OPTION(id);
    parser->arguments.values[id] = value ? value : earlier;
}

static _Noreturn void fail_unknown_name(struct span name)
{
    /* The names that shuf, tsv-sample and data-frame libraries use for our options. */
    static const struct {
        const char *name;
        enum option_id id;
    } elsewhere[] = {
        {"head-count", OPT_SIZE},
        {"num", OPT_SIZE},
        {"input-range", OPT_RANGE},
        {"repeat", OPT_REPLACE},
        {"random-source", OPT_SEED},
        {"static-seed", OPT_SEED},
        {"seed-value", OPT_SEED},
        {"inorder", OPT_IN_ORDER},
        {"weight-field", OPT_WEIGHT},
        {"key-fields", OPT_CLUSTER},
        {"count", OPT_SIZE},
        {"fraction", OPT_SIZE},
        {"percent", OPT_SIZE},
        {"stratify", OPT_GROUP},
        {"by", OPT_GROUP},
        {"tsv", OPT_CSV},
    };
    size_t meant = OPTION_COUNT;
    /* Suggest the first option whose name starts with the unknown name, or is the start of it. */
    for (size_t id = OPTION_COUNT; id-- > 0 && name.size > 0;)
        if (span_starts(span_of(options[id].name), name) ||
            span_starts(name, span_of(options[id].name)))
            meant = id;
    for (size_t i = 0; i < LENGTH(elsewhere); i++)
        if (span_equal(name, span_of(elsewhere[i].name)))
            meant = elsewhere[i].id;
    if (meant < OPTION_COUNT)
        fail_usage("unknown option --%s; did you mean %s?", excerpt(name).text,
                   option_name((enum option_id)meant).text);
    fail_usage("unknown option --%s; see deal --help", excerpt(name).text);
}

static void parse_long(struct parser *parser, char *word)
{
    char *const equals = strchr(word, '=');
    const struct span name = {(const uint8_t *)word, strcspn(word, "=")};
    for (enum option_id id = 0; id < OPTION_COUNT; id++) {
        if (!span_equal(name, span_of(options[id].name)))
            continue;
        if (equals && !options[id].value)
            fail_usage("%s takes no value", option_name(id).text);
        accept_option(parser, id, equals ? equals + 1 : NULL);
        return;
    }
    fail_unknown_name(name);
}

static enum option_id find_letter(const char *word, const char *letter)
{
    for (enum option_id id = 0; id < OPTION_COUNT; id++)
        if (options[id].letter == *letter)
            return id;
    if (letter[-1] == 'H' && (*letter == '=' || byte_is_digit((uint8_t)*letter)))
        fail_usage("-H takes no value; write --header=%s", letter + (*letter == '='));
    if (letter == word + 1 && byte_is_digit((uint8_t)*letter))
        fail_usage("unknown option %s; for a sample of that size, use -k %s", word, letter);
    fail_usage("unknown option -%c; see deal --help", *letter);
}

static void parse_letters(struct parser *parser, char *word)
{
    for (char *letter = word + 1; *letter; letter++) {
        const enum option_id id = find_letter(word, letter);
        const bool takes_rest = options[id].value && !options[id].value_optional && letter[1];
        accept_option(parser, id, takes_rest ? letter + 1 : NULL);
        if (takes_rest)
            return;
    }
}

struct arguments arguments_parse(char **words, size_t count)
{
    struct parser parser = {.arguments = {.operands = words}, .words = words, .count = count};
    bool only_operands = false;
    while (parser.next < count) {
        char *const word = words[parser.next++];
        if (only_operands || word[0] != '-' || word[1] == '\0')
            words[parser.arguments.operand_count++] = word;
        else if (strcmp(word, "--") == 0)
            only_operands = true;
        else if (word[1] == '-')
            parse_long(&parser, word + 2);
        else
            parse_letters(&parser, word);
    }
    return parser.arguments;
}
