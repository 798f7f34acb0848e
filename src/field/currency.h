/* The signs and codes of currencies. */
#ifndef DEAL_FIELD_CURRENCY_H
#define DEAL_FIELD_CURRENCY_H

#include "base/span.h"

struct currency {
    bool is_code; /* True for a code such as USD, and false for a sign such as $. */
    uint8_t mark; /* The decimal mark that is usual with this currency, or 0 if there is none. */
};

/* Removes a currency from the start of `*text`, and returns whether there was one. `before` is true
 * if the currency comes before the digits. */
bool currency_take(struct span *text, bool before, struct currency *currency);

#endif
