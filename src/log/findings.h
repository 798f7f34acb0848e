/* Walks over the tokens of a shape, and gathers its words, its level and its signs of trouble. */
#ifndef DEAL_LOG_FINDINGS_H
#define DEAL_LOG_FINDINGS_H

#include "log/level.h"
#include "log/properties.h"
#include "log/trouble.h"
#include "log/words.h"

/* So many words are gathered before some are dropped. */
enum { GATHERED_MAX = 256 };

/* So many plain words make a sentence. */
enum { SENTENCE_WORDS = 3 };

/* Set `words`, and the cursor's shape and wishes. Zero the rest. */
struct findings {
    struct cursor cursor; /* In the end, its `prose` is that of the message. */
    struct word *words;   /* There must be room for GATHERED_MAX. The level is not among them. */
    size_t count;

    struct level level;
    enum sense carried;   /* The level that syslog or journald gave the line. */
    enum sense worst;     /* Of its words of trouble. */
    struct status status; /* Its worst. */
    uint32_t most_in_a_row;
    bool is_passed_test, is_request, has_status_key, has_exception, has_remark;

    /* Where the cursor stands. */
    enum sureness most_sure; /* No level in this part of the line is surer than this. */
    uint32_t brackets, words_in_a_row;
    bool in_quotes;
    bool in_agent;      /* It is in the quoted referrer or user agent of a request. */
    bool in_path;       /* No blank has come since a request's path. */
    bool after_product; /* The last token outside brackets was such as Mozilla/5.0. */
};

void findings_gather(struct findings *line, const struct parts *parts);

/* Returns how bad a status of the line is. */
enum sense findings_sense_of_status(const struct findings *line, struct status status);

#endif
