/* Reads one line of a log for the digest: its severity, the words that make its kind, and the
 * evidence by which entry.h decides whether it belongs to the line above. */
#ifndef DEAL_LOG_READING_H
#define DEAL_LOG_READING_H

#include "log/structure.h"
#include "log/words.h"

/* The most words that the name of one line has. */
enum { LINE_WORDS_MAX = 48 };

struct reading {
    struct structure structure;
    enum severity severity;
    bool states_level;
    bool has_status;        /* It has the status of a request, which ranks it as a level would. */
    bool is_sentence;       /* It has enough words to be a message, and not just data. */
    bool has_remark;        /* It has a word of failure that is no part of any code in it. */
    uint8_t words_in_a_row; /* The most that it has, outside quotes and brackets. */
    bool may_have_time;     /* It has a prefix, a level or properties, as a line with a time has. */
    bool is_passed_test;
    bool ends_in_word, ends_in_colon;
    bool is_heading; /* It has a level and no words, so its message may be on the next line. */
};

/* Reads a shape, which needs a buffer's slack, and appends the name of its kind to `name`. An
 * unsettled word there stands for a hidden path, and its text is one byte: the index of that among
 * the wishes. */
struct reading reading_of(struct span shape, struct wishes *wishes, struct buffer *name);

#endif
