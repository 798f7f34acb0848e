/* JSON (RFC 8259), read in linear time and without recursion.
 *
 * The structure must be sound, but the values need not be: loggers write NaN, raw tabs, escapes
 * such as \x22 and bytes that are not UTF-8, and one such value should not hide the record's other
 * properties.
 *
 * Text needs a buffer's slack. `stack` is working space. */
#ifndef DEAL_FIELD_JSON_H
#define DEAL_FIELD_JSON_H

#include "data/buffer.h"

/* Removes an object and any white space after it from `*text`, which starts with {. Returns false
 * if it is not valid. Otherwise gives the value of `name` as it is written, or SPAN_NONE.
 *
 * `name` is a property of the object or, failing that, a path of names joined by dots. In an
 * array, a name that is all digits is the index of an element, from 0. If several properties have
 * the same name, only the first is looked at. */
bool json_find(struct span *text, struct span name, struct span *value, struct buffer *stack);

/* Removes the next member from `*object`, which json_find() must have found valid. Gives the
 * member's name without its quotes, and its value as written. Returns false if no member is
 * left. */
bool json_next(struct span *object, struct span *member, struct span *value, struct buffer *stack);

#endif
