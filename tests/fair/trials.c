/* Whole runs of deal, many times over in this process. */
#include "fair.h"

#include "cli/translate.h"
#include "os/io.h"
#include "run/run.h"

#include <fcntl.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

void require(bool condition)
{
    if (!condition) {
        perror("fair");
        exit(STATUS_MISUSE);
    }
}

/* Moves what the runs so far have written, which fits in a pipe, to a C string. */
static size_t take_output(int fd, char *text, size_t room)
{
    const ssize_t size = read(fd, text, room - 1);
    text[size > 0 ? size : 0] = '\0';
    return strlen(text);
}

static void become_input(const char *text, size_t size)
{
    int ends[2];
    require(pipe(ends) == 0 && io_write(ends[1], text, size) && dup2(ends[0], STDIN_FILENO) >= 0);
    close(ends[0]);
    close(ends[1]);
}

static void keep_first_words(char *text)
{
    char *to = text;
    for (const char *line = text; *line;) {
        const size_t word = strcspn(line, " ,\n");
        const size_t whole = strcspn(line, "\n");
        memmove(to, line, word);
        line += whole + 1;
        to += word;
        *to++ = ' ';
    }
    *to = '\0';
}

/* One command of a trial, and whether it reads the output of those before it. */
struct step {
    struct job job;
    bool piped;
};

void run_trials(uint64_t trials, char **words, size_t count, outcome_visitor *visit, void *context)
{
    char seed[24];
    struct step steps[8];
    size_t step_count = 0;
    bool piped = false;
    for (size_t start = 0, end = 0; start < count; start = ++end) {
        while (end < count && strcmp(words[end], "+") != 0 && strcmp(words[end], "|") != 0)
            end++;
        const struct arguments arguments = arguments_parse(words + start, end - start);
        require(step_count < LENGTH(steps));
        struct step *const step = &steps[step_count++];
        *step = (struct step){translate(&arguments), piped};
        step->job.seed_text = seed;
        step->job.memory = GIB;
        step->job.workers = 1;
        piped = end < count && *words[end] == '|';
    }

    int ends[2];
    require(step_count > 0);
    require(pipe(ends) == 0 && dup2(ends[1], STDOUT_FILENO) >= 0 &&
            fcntl(ends[0], F_SETFL, O_NONBLOCK) == 0);
    for (uint64_t trial = trials; trial > 0; trial--) {
        char text[4096];
        snprintf(seed, sizeof seed, "%" PRIu64, trial);
        for (size_t i = 0; i < step_count; i++) {
            if (steps[i].piped)
                become_input(text, take_output(ends[0], text, sizeof text));
            run_job(&steps[i].job);
        }
        take_output(ends[0], text, sizeof text);
        /* A record is known by its first word. A digest's one example is known by its last. */
        const bool is_digest = steps[step_count - 1].job.fields.digest;
        if (!is_digest)
            keep_first_words(text);
        visit(context, is_digest ? strrchr(text, ' ') : text);
    }
    for (size_t i = 0; i < step_count; i++)
        translate_free(&steps[i].job);
}
