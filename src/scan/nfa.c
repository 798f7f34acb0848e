#include "scan/nfa.h"

#include "os/memory.h"
#include "scan/byte_set.h"

#include <stdio.h>
#include <stdlib.h>

/* The largest count in braces. It is glibc's RE_DUP_MAX; POSIX asks for at least 255. */
enum { COUNT_MAX = 32767, UNBOUNDED = COUNT_MAX + 2 };

#define INVALID "is not an extended regular expression: "

struct compiler {
    struct nfa *nfa;
    const char *rest; /* The text that is yet to be compiled. */
    size_t depth;     /* How many groups are open. */
};

/* Notes the first problem. Compiling stops at the next token. */
static void refuse(struct nfa *nfa, const char *problem)
{
    if (!*nfa->problem)
        snprintf(nfa->problem, sizeof nfa->problem, "%s", problem);
}

static void emit(struct nfa *nfa, const struct instruction *code, size_t size)
{
    if (nfa->size + size > NFA_SIZE_MAX) {
        refuse(nfa, "is too large: with its repeats written out, the limit is 250000 characters");
        return;
    }
    nfa->code = memory_fit(nfa->code, &nfa->capacity, nfa->size + size, sizeof *code);
    memcpy(nfa->code + nfa->size, code, size * sizeof *code);
    nfa->size += size;
}

#define EMIT(nfa, operation, operand)                                                              \
    emit(nfa, &(struct instruction){operation, 0, (int32_t)(operand)}, 1)

static size_t find_set(struct nfa *nfa, struct span text)
{
    for (size_t i = 0; i < nfa->set_count; i++)
        if (span_equal(nfa->sets[i].text, text))
            return i;

    nfa->sets = memory_fit(nfa->sets, &nfa->set_capacity, nfa->set_count, sizeof *nfa->sets);
    struct nfa_set *const set = &nfa->sets[nfa->set_count];
    set->text = text;
    if (!byte_set_parse(text, set->has))
        refuse(nfa, INVALID "brackets are not closed, or hold a bad range or class");
    return nfa->set_count++;
}

/* Reads any digits, and returns `absent` if there are none. */
static size_t take_count(const char **at, size_t absent)
{
    size_t count = byte_is_digit((uint8_t) * *at) ? 0 : absent;
    for (; byte_is_digit((uint8_t) * *at); ++*at)
        count = MIN(count * 10 + (size_t)(**at - '0'), COUNT_MAX + 1);
    return count;
}

/* The least and the most times that a repeat allows. `most` may be UNBOUNDED. */
struct times {
    size_t least, most;
};

static struct times times_of(struct nfa *nfa, const char *repeat)
{
    if (*repeat != '{')
        return (struct times){*repeat == '+', *repeat == '?' ? 1 : UNBOUNDED};

    const char *at = repeat + 1;
    struct times times;
    times.least = times.most = take_count(&at, 0);
    if (*at == ',') {
        at++;
        times.most = take_count(&at, UNBOUNDED);
    }
    if (*at != '}' || at == repeat + 1 || times.least > times.most)
        refuse(nfa, INVALID "braces must hold a count, as in {2} or {2,5}; write \\{ for a brace");
    if (times.least > COUNT_MAX || times.most == COUNT_MAX + 1)
        refuse(nfa, "is too large: the limit on a count in braces is 32767");
    return times;
}

/* Sets `from_first_copy` in the optional copies that run from `start` to the end. An instruction
 * can have only one such distance, so a repeat that holds another leaves the inner one's as they
 * are. */
static void relate_copies(struct nfa *nfa, size_t start, size_t copy_size)
{
    for (size_t i = start; i < MIN(start + copy_size, nfa->size); i++)
        if (nfa->code[i].from_first_copy > 0)
            return;
    for (size_t i = start; i < nfa->size; i++)
        nfa->code[i].from_first_copy = (i - start) / copy_size * copy_size & 0xffffff;
}

/* Replaces the code from `start` on by code that repeats it as `times` allows. Jumps are relative,
 * so code can be copied anywhere. */
static void repeat(struct nfa *nfa, size_t start, struct times times)
{
    const size_t size = nfa->size - start;
    struct instruction *const subject = memory_new(size, sizeof *subject);
    memcpy(subject, nfa->code + start, size * sizeof *subject);
    nfa->size = start;

    for (size_t i = 0; i < times.least && !*nfa->problem; i++)
        emit(nfa, subject, size);
    if (times.most == UNBOUNDED && times.least > 0) {
        EMIT(nfa, NFA_FORK, -(int32_t)size);
    } else if (times.most == UNBOUNDED) {
        EMIT(nfa, NFA_FORK, size + 2);
        emit(nfa, subject, size);
        EMIT(nfa, NFA_JUMP, -(int32_t)size - 1);
    } else {
        /* Each optional copy starts with a fork past all the copies that remain. */
        const size_t optional = nfa->size;
        for (size_t left = times.most - times.least; left > 0 && !*nfa->problem; left--) {
            EMIT(nfa, NFA_FORK, MIN(left * (uint64_t)(size + 1), NFA_SIZE_MAX));
            emit(nfa, subject, size);
        }
        relate_copies(nfa, optional, size + 1);
    }
    free(subject);
}

static void compile_branches(struct compiler *compiler);

static void compile_group(struct compiler *compiler)
{
    if (compiler->depth++ == NFA_DEPTH_MAX) {
        refuse(compiler->nfa, "is too large: groups may be nested 1000 deep at most");
        return;
    }
    compile_branches(compiler);
    compiler->depth--;
    if (ere_take(&compiler->rest).kind != ERE_CLOSE)
        refuse(compiler->nfa, INVALID "a ( is not closed; write \\( for a parenthesis");
}

/* Compiles one token, or the group that it opens. Returns whether a repeat may follow. */
static bool compile_atom(struct compiler *compiler, struct ere_token token)
{
    struct nfa *const nfa = compiler->nfa;
    const uint8_t last = token.text.data[token.text.size - 1];
    if (token.kind == ERE_START || (token.kind == ERE_OTHER && strchr("$`'bB<>", last))) {
        /* A subject is one line, so \` and \' mean the same as ^ and $. */
        nfa->tests_words |= strchr("bB<>", last) != NULL;
        EMIT(nfa, NFA_ASSERT, last == '`' ? '^' : last == '\'' ? '$' : last);
        return false;
    }
    if (token.kind == ERE_OPEN) {
        compile_group(compiler);
    } else if (token.kind == ERE_CLASS) {
        EMIT(nfa, NFA_SET, find_set(nfa, token.text));
    } else if (span_equal(token.text, SPAN("\\"))) {
        refuse(nfa, INVALID "it ends with a backslash");
    } else {
        /* A literal, an escaped letter that means nothing else, or a ) that closes no group. */
        nfa->refers_back |= token.kind == ERE_REFERENCE;
        EMIT(nfa, NFA_BYTE, last);
    }
    return true;
}

/* Compiles up to a bar, the end of the open group, or the end of the text. */
static void compile_branch(struct compiler *compiler)
{
    struct nfa *const nfa = compiler->nfa;
    size_t atom = 0;
    for (bool repeatable = false; !*nfa->problem;) {
        const char *const here = compiler->rest;
        if (*here == '\0' || *here == '|' || (*here == ')' && compiler->depth > 0))
            return;
        const struct ere_token token = ere_take(&compiler->rest);
        if (token.kind != ERE_REPEAT) {
            atom = nfa->size;
            repeatable = compile_atom(compiler, token);
        } else if (repeatable) {
            repeat(nfa, atom, times_of(nfa, here));
        } else {
            refuse(nfa, INVALID "a * + ? or { has nothing to repeat; write .* for any text, or put "
                                "a backslash before it");
        }
    }
}

/* For a|b|c the code is: FORK a JUMP, FORK b JUMP, c. Each fork leads to the next branch, and each
 * jump past the last one. */
static void compile_branches(struct compiler *compiler)
{
    struct nfa *const nfa = compiler->nfa;
    const size_t start = nfa->size;
    while (*ere_alternative_end(compiler->rest, compiler->depth > 0) == '|') {
        const size_t fork = nfa->size;
        EMIT(nfa, NFA_FORK, 0);
        compile_branch(compiler);
        EMIT(nfa, NFA_JUMP, 0);
        if (*nfa->problem)
            return;
        nfa->code[fork].operand = (int32_t)(nfa->size - fork);
        compiler->rest++;
    }
    const size_t last_branch = nfa->size;
    compile_branch(compiler);
    /* Now that the end is known, follow the chain of forks and point each branch's jump at it. */
    for (size_t fork = start; fork < last_branch;) {
        fork += (size_t)nfa->code[fork].operand;
        nfa->code[fork - 1].operand = (int32_t)(nfa->size - (fork - 1));
    }
}

bool nfa_compile(struct nfa *nfa, const char *text)
{
    *nfa = (struct nfa){0};
    nfa->code = memory_fit(NULL, &nfa->capacity, 0, sizeof *nfa->code);
    compile_branches(&(struct compiler){nfa, text, 0});
    EMIT(nfa, NFA_MATCH, 0);
    return !*nfa->problem;
}

void nfa_free(struct nfa *nfa)
{
    free(nfa->code);
    free(nfa->sets);
}
