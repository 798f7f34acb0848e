/* Decides which lines of a log make one entry.
 *
 * A line continues the entry above it only on evidence: it is indented, it is part of a stack
 * trace, or the line above ends in a colon. And no sentence is swallowed. An entry keeps a few,
 * which become part of its kind and are shown with it, and any further one starts a record of its
 * own. */
#ifndef DEAL_LOG_ENTRY_H
#define DEAL_LOG_ENTRY_H

#include "log/reading.h"

enum { DETAILS_MAX = 3 };

enum fate {
    FATE_STARTS,    /* The line starts another entry. */
    FATE_CONTINUES, /* It is a frame, a blank line or data, and adds nothing to the kind. */
    FATE_DETAIL,    /* It is a sentence that the entry keeps. */
    FATE_CAUSE,     /* It names an exception, which takes the place of any earlier one. */
};

/* What the rules remember of the open entry. */
struct entry_state {
    enum severity severity;
    uint8_t indent; /* Of its first line. */
    /* The least indent so far. A line that has more may be data in a list, and no record. */
    uint8_t list_indent;
    bool has_begun;
    uint8_t details;
    bool states_level, is_prefixed;
    bool has_exception, has_trace, in_python;
    bool after_colon, after_heading, after_link, after_blank; /* These tell of its latest line. */
};

/* Starts an entry. `state` is that of the entry before, or is zeroed. */
static inline void entry_begin(struct entry_state *state, const struct reading *line)
{
    const struct structure structure = line->structure;
    *state = (struct entry_state){
        .severity = line->severity,
        .indent = structure.indent,
        .list_indent =
            state->has_begun ? MIN(structure.indent, state->list_indent) : structure.indent,
        .has_begun = true,
        .states_level = line->states_level,
        .is_prefixed = structure.is_prefixed,
        .after_colon = line->ends_in_colon,
        .after_heading = line->is_heading,
        .has_exception = structure.part == PART_EXCEPTION || structure.part == PART_CAUSE,
        .has_trace = structure.part == PART_START || structure.part == PART_PYTHON_FRAME,
        .in_python = structure.part == PART_PYTHON_FRAME};
}

/* A quick test for most lines that start an entry. */
static inline bool entry_surely_ends(const struct entry_state *state, const struct reading *line)
{
    return line->structure.part == NO_PART && line->structure.indent == 0 &&
           (line->states_level || !state->after_colon);
}

/* Decides the fate of the next line. Unless it starts another entry, the state then includes it.
 * `is_repeat` says that the entry has kept a line of the same kind. If `is_bound`, an option has
 * put the line in this record, and so it starts no other. */
enum fate entry_add(struct entry_state *state, const struct reading *line, bool is_repeat,
                    bool is_bound);

#endif
