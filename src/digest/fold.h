/* Folding joins the kinds that differ only in words that take many values, such as users, packages
 * and random IDs. It looks at nothing but the kinds' names, so an example stays a uniform pick from
 * its whole kind. No fixed word is ever folded away. */
#ifndef DEAL_DIGEST_FOLD_H
#define DEAL_DIGEST_FOLD_H

#include "digest/catalogue.h"

/* Folding is tight when a digest would not fit. Fewer values then fold a word, except in errors. */
void fold_kinds(struct catalogue *catalogue, bool is_tight);

#endif
