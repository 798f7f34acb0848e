/* The signs and codes of currencies. */
#ifndef DEAL_FIELD_CURRENCY_H
#define DEAL_FIELD_CURRENCY_H

#include "base/span.h"

struct currency {
    bool is_code; /* three capitals, as opposed to a sign */
    uint8_t mark; /* the decimal mark that usually goes with it, or 0 if none does */
};

/* Removes a currency from the start of `*text`, if there is one. `before` says which side of the
 * figures it is on. */
bool currency_take(struct span *text, bool before, struct currency *currency);

#endif
