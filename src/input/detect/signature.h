/* Recognises compression, encodings and binary formats by their content.
 *
 * A "refusal" is a static string that says what the input is and what to do about it. It is worded
 * to follow "this is ". */
#ifndef DEAL_INPUT_DETECT_SIGNATURE_H
#define DEAL_INPUT_DETECT_SIGNATURE_H

#include "base/span.h"

#define SIGNATURE_MAX 32
#define SIGNATURE_CHECKED KIB

/* A zeroed struct means that no signature was found. */
struct signature_match {
    bool undecided;      /* True if more bytes are needed to tell. */
    uint32_t trait;      /* The TRAIT_ bit of a compression or an encoding, or 0. */
    size_t size;         /* The size of the byte order mark, or 0 if there is none. */
    const char *refusal; /* Set if the input is in a format that cannot be sampled. */
};

/* Looks for a signature at the `start` of an input. The result is never undecided if `ended` says
 * that no more follows, or if `start` has SIGNATURE_MAX bytes. */
struct signature_match signature_find(struct span start, bool ended);

/* Returns a refusal for input that has no signature in its first bytes but is still not text, such
 * as a tar archive or UTF-16 with no byte order mark. Otherwise returns NULL. It looks at up to
 * SIGNATURE_CHECKED bytes. */
const char *signature_check_text(struct span start);

#endif
