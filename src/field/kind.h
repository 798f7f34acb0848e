/* The kind of a log message: its words, less those that look like data. Seeded picks depend on this
 * rule, so it cannot change.
 *
 * A word is a run of letters, digits, bytes above 127 and _ . / @ + % -, less any final points. A
 * slash, or the backslash of :\, extends the word to the next blank, comma, bar or double quote,
 * and Mozilla/ to the next double quote. Elsewhere a run of characters from U+3000 to U+FFFF
 * (Chinese, Japanese, Korean) is a word by itself, and a colour code (ESC, any digits, [ and ;
 * after it, and a letter) is part of none.
 *
 * A word is constant if it has only letters, bytes above 127 and _, unless it has only the letters
 * a to f, has three letters cased like AbC or aBC, or is a three-letter English month or weekday in
 * any case. A word that ends in Exception or Error is also constant, unless it was extended. */
#ifndef DEAL_FIELD_KIND_H
#define DEAL_FIELD_KIND_H

#include "data/buffer.h"

/* Appends the constant words of `line`, with one space between them. `line` needs a buffer's
 * slack. */
void kind_append(struct span line, struct buffer *into);

#endif
