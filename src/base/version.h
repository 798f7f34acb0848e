#ifndef DEAL_BASE_VERSION_H
#define DEAL_BASE_VERSION_H

/* configure reads this line too. */
#define DEAL_VERSION "1.3.0"

#endif
