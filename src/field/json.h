/* JSON (RFC 8259), read in linear time and without recursion.
 *
 * The structure must be sound, but the values need not be: loggers write NaN, raw tabs, escapes
 * such as \x22 and bytes that are not UTF-8, and one such value should not hide the record's other
 * keys.
 *
 * Text needs a buffer's slack. `stack` is working space. */
#ifndef DEAL_FIELD_JSON_H
#define DEAL_FIELD_JSON_H

#include "data/buffer.h"

/* Removes an object and any white space after it from `*text`, which starts with {. Returns false
 * if it is not valid. Otherwise gives the value of `name` as it is written, or SPAN_NONE.
 *
 * `name` is a key of the object, or failing that a path of keys with dots between them. Of equal
 * keys, only the first is looked at. */
bool json_find(struct span *text, struct span name, struct span *value, struct buffer *stack);

/* Removes the next member from `*object`, which json_find() has found valid, and gives it as it is
 * written but for the key's quotes. Returns false after the last. */
bool json_next(struct span *object, struct span *member, struct span *value, struct buffer *stack);

#endif
