/* Recognises containers and encodings by their content.
 *
 * A refusal says what the input is and what to do about it, in words to follow "this is ". */
#ifndef DEAL_INPUT_DETECT_SIGNATURE_H
#define DEAL_INPUT_DETECT_SIGNATURE_H

#include "base/span.h"

#define SIGNATURE_MAX 32
#define SIGNATURE_CHECKED KIB

/* A zeroed one means that there is no signature. */
struct signature_match {
    bool undecided; /* more bytes could still make one */
    uint32_t trait; /* a compression or an encoding */
    size_t size;    /* of a byte order mark */
    const char *refusal;
};

/* Never undecided if the input has `ended` after `start`, or that has SIGNATURE_MAX bytes. */
struct signature_match signature_find(struct span start, bool ended);

/* The refusal for what has no signature in its first bytes but is still not text, such as a tar
 * archive or UTF-16 with no byte order mark; else NULL. Looks at up to SIGNATURE_CHECKED bytes. */
const char *signature_check_text(struct span start);

#endif
