/* Amounts as spreadsheets and ledgers write them: $1,234.50, 1.234,50 €, (5.00), CHF 12.-. */
#ifndef DEAL_FIELD_MONEY_H
#define DEAL_FIELD_MONEY_H

#include "base/decimal.h"

struct money {
    struct span figures; /* The digits, with any separators and decimal mark among them. */
    bool negative;
    bool has_currency;
    uint8_t custom; /* The decimal mark that is usual with the currency, or 0. */
};

/* Splits an amount into its figures, sign and currency. Returns false if `text` is not an
 * amount. */
bool money_parse(struct span text, struct money *money);

/* Reads the amount with `mark` as its decimal mark. Returns false if it has no such reading. Digits
 * may be grouped in threes, or by commas in the Indian way, with one separator throughout. */
bool money_number(const struct money *money, uint8_t mark, struct decimal *number);

/* Chooses the decimal mark for an amount that has two readings. Returns the currency's usual mark
 * if that makes the separator a thousands separator, as in $1,234 and 1.234 €. Otherwise returns 0,
 * because three decimal places are too unusual to assume. */
uint8_t money_customary_mark(const struct money *money);

/* Whether the amount is more likely to be an IPv4 address, such as 192.168.100.200. */
bool money_is_address(const struct money *money);

#endif
