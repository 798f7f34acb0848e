/* Compares the count of each kind with its count in the baseline. deal-formats(7) gives the rule.
 */
#ifndef DEAL_DIGEST_CHANGE_H
#define DEAL_DIGEST_CHANGE_H

#include "digest/catalogue.h"

/* In the order in which a digest shows them. */
enum change { CHANGE_NEW, CHANGE_MORE, CHANGE_GONE, CHANGE_FEWER, CHANGE_SAME, CHANGE_COUNT };

/* Returns how many records the input usually has of a kind, for each that the baseline has. */
double change_scale(const struct catalogue *catalogue);

enum change change_of(const struct kind *kind, double scale);

/* Whether nearly everything in the input is new. */
bool change_is_total(const struct catalogue *catalogue);

#endif
