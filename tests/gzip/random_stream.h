/* Valid gzip files of every shape, most of which no real writer would make. */
#ifndef DEAL_TESTS_GZIP_RANDOM_STREAM_H
#define DEAL_TESTS_GZIP_RANDOM_STREAM_H

#include "deflater.h"

#include "random/rng.h"

/* A member whose blocks each hold up to about `size` bytes. */
void put_random_member(struct deflater *deflater, struct rng *rng, uint32_t size);

#endif
