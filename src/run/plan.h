/* Which design serves a job. It follows from the options alone, never from the input, since each
 * method picks differently for a seed. */
#ifndef DEAL_RUN_PLAN_H
#define DEAL_RUN_PLAN_H

#include "run/designs/designs.h"

struct plan {
    design *run;
    const char *name; /* of the method, for --verbose */
    enum method method;
    bool holds;    /* picks until the end of the input */
    bool shuffled; /* by the sink */
    bool twice;    /* it reads the input twice */
    bool streams;  /* it writes each pick as the record passes */
};

struct plan plan_for(const struct job *job);

#endif
