/* The sets of bytes that a regular expression names: a point, a bracket expression, or one of \s,
 * \S, \w and \W. They are those of the C locale. They are built here because C libraries differ
 * over them, and a seed must pick the same records everywhere. */
#ifndef DEAL_SCAN_BYTE_SET_H
#define DEAL_SCAN_BYTE_SET_H

#include "base/span.h"

/* For each byte, sets `has[byte]` to whether the ERE_CLASS token `text` matches it. No set has NUL.
 * Returns false if the token is not valid. */
bool byte_set_parse(struct span text, bool has[256]);

#endif
