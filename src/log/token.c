#include "log/token.h"

#include "log/shape.h"

/* The classes of the bytes that are part of a token wherever they stand. */
enum { LETTER = 1, DIGIT = 2, SLOT = 4, SLASH = 8, JOINT = 16 };

/* Letters of other alphabets start with a byte below 0xe2. From there on come symbols, and scripts
 * that have no spaces. */
#define CLASS(b)                                                                                   \
    ((((b) | 0x20) >= 'a' && ((b) | 0x20) <= 'z') || (b) == '_' || ((b) > 127 && (b) < 0xe2)       \
         ? LETTER                                                                                  \
     : (b) >= '0' && (b) <= '9' ? DIGIT                                                            \
     : (b) == HIDDEN_DATA       ? SLOT                                                             \
     : (b) == HIDDEN_PATH       ? SLOT | SLASH                                                     \
     : (b) == '/'               ? SLASH                                                            \
                                : 0)
#define CLASSES_4(b) CLASS(b), CLASS((b) + 1), CLASS((b) + 2), CLASS((b) + 3)
#define CLASSES_16(b) CLASSES_4(b), CLASSES_4((b) + 4), CLASSES_4((b) + 8), CLASSES_4((b) + 12)
#define CLASSES_64(b)                                                                              \
    CLASSES_16(b), CLASSES_16((b) + 16), CLASSES_16((b) + 32), CLASSES_16((b) + 48)
static const uint8_t class_of[256] = {CLASSES_64(0), CLASSES_64(64), CLASSES_64(128),
                                      CLASSES_64(192)};

/* Returns the size of the punctuation that joins two parts of a token, or 0. */
static size_t joint_size(struct span text, uint32_t classes)
{
    const size_t size = span_starts(text, SPAN("::")) ? 2
                        : byte_is_among(*text.data, ".-@\\$") ||
                                ((classes & SLASH) && byte_is_among(*text.data, "?=&%+~#"))
                            ? 1
                            : 0;
    return size > 0 && size < text.size && class_of[text.data[size]] ? size : 0;
}

bool token_take(struct span *rest, struct token *token)
{
    const uint8_t *at = rest->data;
    const uint8_t *const end = at + rest->size;
    while (at < end && *at < 0xe2 && !class_of[*at])
        at++;
    const uint8_t *const start = at;
    const uint8_t *last = at;
    uint32_t classes = 0;
    if (at < end && *at >= 0xe2) {
        for (classes = LETTER; at != end && *at > 127;)
            at++;
    } else {
        for (;;) {
            for (; at < end && class_of[*at]; at++) {
                classes |= class_of[*at];
                last = *at == '/' ? at + 1 : last;
            }
            const size_t joint = at < end && *at != ' '
                                     ? joint_size((struct span){at, (size_t)(end - at)}, classes)
                                     : 0;
            if (joint == 0)
                break;
            classes |= JOINT;
            last = at += joint;
        }
    }
    *rest = (struct span){at, (size_t)(end - at)};
    const size_t size = (size_t)(at - start);
    const enum token_type type = size == 0                      ? TOKEN_NONE
                                 : classes == LETTER            ? TOKEN_WORD
                                 : classes == (LETTER | JOINT)  ? TOKEN_NAME
                                 : classes & SLASH              ? TOKEN_PATH
                                 : classes == DIGIT             ? TOKEN_NUMBER
                                 : classes == SLOT && size == 1 ? TOKEN_HIDDEN
                                                                : TOKEN_DATA;
    *token = (struct token){type, {start, size}, {last, (size_t)(at - last)}};
    return size > 0;
}

struct follower cursor_follower(const struct cursor *cursor, struct span token)
{
    struct follower follower = {{TOKEN_NONE, span_empty, span_empty}, false, false};
    struct span rest = cursor_rest(cursor, token);
    for (size_t passed = 0; rest.size > 0 && byte_is_among(*rest.data, " \t\"'\\:=[({<-");
         rest = span_from(rest, 1)) {
        follower.is_value |= *rest.data == ':' || *rest.data == '=';
        follower.is_empty =
            follower.is_value && (span_starts(rest, SPAN("\"\"")) ||
                                  span_starts(rest, SPAN("[]")) || span_starts(rest, SPAN("{}")));
        if (follower.is_empty || passed++ == 8)
            return follower;
    }
    if (rest.size > 0 && (class_of[*rest.data] || *rest.data > 127))
        follower.token = token_next(&rest);
    return follower;
}

uint16_t cursor_slot(const struct cursor *cursor, const uint8_t *place)
{
    uint16_t slot = 0;
    for (const uint8_t *at = cursor->shape.data; at < place; at++)
        slot = (uint16_t)(slot + (*at == HIDDEN_DATA || *at == HIDDEN_PATH));
    return slot;
}

void cursor_wish(const struct cursor *cursor, const uint8_t *place)
{
    struct wishes *const wishes = cursor->wishes;
    if (wishes->number_count < WISHED_NUMBERS_MAX)
        wishes->numbers[wishes->number_count++] = cursor_slot(cursor, place);
}

bool cursor_number(const struct cursor *cursor, struct token token, int32_t *value)
{
    if (token.type == TOKEN_HIDDEN)
        cursor_wish(cursor, token.text.data);
    if (token.type != TOKEN_NUMBER || token.text.size > 5)
        return false;
    *value = 0;
    for (size_t i = 0; i < token.text.size; i++)
        *value = *value * 10 + (token.text.data[i] - '0');
    *value = cursor_byte_before(cursor, token.text) == '-' ? -*value : *value;
    return true;
}
