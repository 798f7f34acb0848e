/* Folding joins the kinds that differ only in words that take many values, such as users, packages
 * and random IDs. It looks at nothing but the kinds' names, so an example stays a uniform pick from
 * its whole kind. No fixed word is ever dropped. */
#ifndef DEAL_DIGEST_FOLD_H
#define DEAL_DIGEST_FOLD_H

#include "digest/catalogue.h"

/* How many values a word must take to be folded away: as a rule, and when a digest would
 * not fit. */
enum { FOLD_VALUES = 8, FOLD_VALUES_TIGHT = 4 };

void fold_kinds(struct catalogue *catalogue, uint32_t values);

#endif
