/* Tells an HTTP status in a line of a log from other numbers of three digits. */
#ifndef DEAL_LOG_KINDS_HTTP_STATUS_H
#define DEAL_LOG_KINDS_HTTP_STATUS_H

#include "base/span.h"

/* Whether the code is one in IANA's registry that servers send, or one of nginx or Cloudflare. */
bool http_status_is_known(uint32_t code);

/* Whether the three digits at `start`, whose value is given, stand where an HTTP status does. */
bool http_status_stands_at(struct span line, size_t start, uint32_t value);

#endif
