/* The names that a baseline has met, and the kind that each went to.
 *
 * A name that was folded away may fit several folded kinds. If the input's records went to another
 * of those than the baseline's did, a log would differ from itself. */
#ifndef DEAL_DIGEST_MET_H
#define DEAL_DIGEST_MET_H

#include "base/span.h"

struct met;

/* What met_find() gives for a name that was never met, and for one whose kind was not noted. */
#define NEVER_MET UINT32_MAX
#define MET_ONLY (UINT32_MAX - 1)

/* Returns an empty set, for the caller to free. Its size is fixed, so once it is full it notes no
 * more kinds, and in the end it takes every name to have been met. */
struct met *met_new(void);

/* `kind` is an index, or MET_ONLY. Names need a buffer's slack. */
void met_add(struct met *met, struct span name, uint32_t kind);
uint32_t met_find(const struct met *met, struct span name);

/* Kind i has become kind `moved[i]`. */
void met_renumber(struct met *met, const uint32_t *moved);

#endif
