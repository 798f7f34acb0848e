#include "log/entry.h"

static bool is_trouble(enum severity severity)
{
    return severity >= SEVERITY_TROUBLE;
}

/* A line of a trace is shown only if somebody has written a remark on it. */
static enum fate fate_of_code(const struct reading *line)
{
    /* Source code has longer runs of words than a frame has, as in "raise error from None". */
    const bool is_frame =
        line->structure.part == PART_FRAME || line->structure.part == PART_PYTHON_FRAME;
    return line->has_remark || line->words_in_a_row >= (is_frame ? 4 : 6) ? FATE_DETAIL
                                                                          : FATE_CONTINUES;
}

static enum fate fate_of_text(const struct entry_state *state, const struct reading *line)
{
    const uint8_t indent = line->structure.indent;
    const bool follows_colon = state->after_colon && !state->after_blank &&
                               !line->structure.is_prefixed && indent >= state->indent;
    /* A compiler's notes state a level too, but one that is below the error's. */
    if (line->states_level && !(indent > state->indent && line->severity < SEVERITY_TROUBLE &&
                                is_trouble(state->severity)))
        return FATE_STARTS;
    if (indent <= state->list_indent && !follows_colon)
        return FATE_STARTS;
    const bool is_below = indent > state->indent || follows_colon;
    if (!line->is_sentence && !line->has_status && !is_trouble(line->severity) &&
        !(is_below && (state->after_colon || state->after_heading)))
        return FATE_CONTINUES;
    /* Trouble in a list of routine lines has nothing to do with them, and nor has a test that
     * passed. */
    const bool is_odd_one =
        line->severity >= SEVERITY_WARNING && !is_trouble(state->severity) && state->details > 0;
    return is_below && !is_odd_one && !line->is_passed_test ? FATE_DETAIL : FATE_STARTS;
}

static enum fate fate_of_exception(const struct entry_state *state, const struct reading *line)
{
    if (state->in_python && line->structure.indent <= state->indent + 1)
        return FATE_CAUSE;
    if (line->structure.part == PART_NAME)
        return fate_of_text(state, line);
    if (state->has_exception || state->has_trace)
        return line->structure.indent > state->indent && !state->has_trace ? FATE_CAUSE
                                                                           : FATE_STARTS;
    /* Loggers write the exception under the message, with no time or level of its own. */
    const bool is_bare =
        !line->states_level || (state->is_prefixed && !line->structure.is_prefixed);
    const bool is_expected =
        is_trouble(state->severity) ||
        (!line->structure.is_prefixed && !line->states_level && !state->after_blank);
    return is_bare && is_expected && line->structure.indent >= state->indent ? FATE_CAUSE
                                                                             : FATE_STARTS;
}

static enum fate fate_of(const struct entry_state *state, const struct reading *line)
{
    /* Python shows the source under each frame. */
    const bool is_source = state->in_python && (line->structure.indent >= state->indent + 4 ||
                                                line->structure.part == PART_AFTER_HEADER);
    switch (line->structure.part) {
    case PART_BLANK:
        return FATE_CONTINUES;
    case PART_FRAME:
    case PART_PYTHON_FRAME:
        return fate_of_code(line);
    case PART_START:
    case PART_LINK:
        if (line->structure.part == PART_START && state->has_trace && !state->after_link)
            return FATE_STARTS;
        /* These lines end in a colon or a bracket, unless something has been added. */
        return line->ends_in_word ? fate_of_code(line) : FATE_CONTINUES;
    case PART_CAUSE:
        return FATE_CAUSE;
    case PART_EXCEPTION:
    case PART_NAME:
        return is_source ? fate_of_code(line) : fate_of_exception(state, line);
    case PART_EXCERPT:
        return !line->states_level && (is_trouble(state->severity) || line->structure.indent > 0)
                   ? fate_of_code(line)
                   : FATE_STARTS;
    case PART_CALL:
        return state->has_trace ? fate_of_code(line) : fate_of_text(state, line);
    default:
        return is_source ? fate_of_code(line) : fate_of_text(state, line);
    }
}

enum fate entry_add(struct entry_state *state, const struct reading *line, bool is_repeat,
                    bool is_bound)
{
    const enum trace_part part = line->structure.part;
    enum fate fate = fate_of(state, line);
    if (fate == FATE_DETAIL && is_repeat)
        fate = FATE_CONTINUES;
    if (fate == FATE_STARTS || (fate == FATE_DETAIL && state->details == DETAILS_MAX)) {
        if (!is_bound)
            return FATE_STARTS;
        /* There is no other record for the line to be shown in, so it gets a place if there is one,
         * and trouble always does. */
        fate =
            part == PART_EXCEPTION ? FATE_CAUSE
            : (is_trouble(line->severity) || (line->is_sentence && state->details < DETAILS_MAX)) &&
                    !is_repeat
                ? FATE_DETAIL
                : FATE_CONTINUES;
    }
    state->after_blank = part == PART_BLANK;
    if (part == PART_BLANK)
        return fate;
    state->details = (uint8_t)MIN(state->details + (fate == FATE_DETAIL), DETAILS_MAX);
    state->after_colon = fate != FATE_CONTINUES && line->ends_in_colon;
    state->after_heading = false;
    state->has_exception |= fate == FATE_CAUSE;
    state->has_trace |=
        part == PART_FRAME || part == PART_PYTHON_FRAME || part == PART_START || part == PART_LINK;
    state->in_python = part == PART_PYTHON_FRAME || (state->in_python && fate != FATE_CAUSE);
    state->after_link = part == PART_LINK;
    /* A stated warning stays one, whatever its trace says. */
    const enum severity own = fate == FATE_CAUSE ? SEVERITY_FAILURE : line->severity;
    if (fate != FATE_CONTINUES && is_trouble(own) &&
        !(state->states_level && state->severity >= SEVERITY_WARNING && !line->states_level))
        state->severity = MAX(state->severity, own);
    return fate;
}
