/* Decides whether a token tells of trouble: as a word, as an exception's name, or as a status. */
#ifndef DEAL_LOG_TROUBLE_H
#define DEAL_LOG_TROUBLE_H

#include "log/shape.h"
#include "log/token.h"

/* Whether a word is the name of an exception, such as KeyError. "Error" alone is not. */
bool trouble_is_exception(struct span word);

/* Returns the sense of the cursor's token as a word of trouble, or SENSE_NONE. A word that is
 * denied, or whose value is zero or false, has none, and nor has the name of a file. */
enum sense trouble_at(const struct cursor *cursor);

/* Whether the line starts or ends as the report of a test that passed does. */
bool trouble_is_passed_test(struct span text);

struct status {
    enum { STATUS_NONE, STATUS_HIDDEN, STATUS_OF_EXIT, STATUS_OF_REQUEST, STATUS_OTHER } type;
    int32_t value;
    struct span text;
};

/* Returns the status that the cursor's token is the key of, or announces. */
struct status trouble_status_after(const struct cursor *cursor);

/* Returns the slot that holds the status of a request where no key names it, or NULL. */
struct slot *trouble_find_status(struct shape *shape);

#endif
