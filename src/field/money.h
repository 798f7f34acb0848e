/* Amounts as spreadsheets and ledgers write them: $1,234.50, 1.234,50 €, (5.00), CHF 12.-. */
#ifndef DEAL_FIELD_MONEY_H
#define DEAL_FIELD_MONEY_H

#include "base/decimal.h"

struct money {
    struct span figures; /* the digits and the marks among them */
    bool negative;
    bool has_currency;
    uint8_t custom; /* the decimal mark that usually goes with the currency, or 0 */
};

/* Takes the currency and the sign off an amount. Returns false if `text` is not one. */
bool money_parse(struct span text, struct money *money);

/* Reads the amount with `mark` as its decimal mark. Returns false if it has no such reading. Digits
 * may be grouped in threes, or by commas in the Indian way, with one separator throughout. */
bool money_number(const struct money *money, uint8_t mark, struct decimal *number);

/* For an amount with two readings: the currency's usual decimal mark, if that makes it thousands,
 * as in $1,234 and 1.234 €. Otherwise 0, since three decimal places are not usual anywhere. */
uint8_t money_customary_mark(const struct money *money);

/* Whether it is more likely an IPv4 address, as 192.168.100.200 is. */
bool money_is_address(const struct money *money);

#endif
