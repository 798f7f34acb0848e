/* UTF-8 (RFC 3629), checked 64 bytes at a time. */
#ifndef DEAL_SCAN_UTF8_H
#define DEAL_SCAN_UTF8_H

#include "base/span.h"

/* `text` needs a buffer's slack. */
bool utf8_is_valid(struct span text);

#endif
