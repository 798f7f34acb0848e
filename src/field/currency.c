#include "field/currency.h"

/* A list of currencies, each followed by a space. `before` and `after` are the usual decimal marks
 * when the currency is written before or after the digits, or 0 if no mark is usual. */
struct names {
    const char *list;
    uint8_t before, after;
};

/* The first match wins, so a sign must be listed before any sign that is a prefix of it, as "Rs."
 * is before "Rs". The single bytes above 127 are Windows-1252. */
static const struct names signs[] = {
    {"$ ", '.', 0},
    {"€ \x80 ", '.', ','},
    {"£ \xa3 ¥ \xa5 ￥ ₹ ₩ ₪ ₱ ₦ ฿ 円 元 원 US$ A$ AU$ C$ CA$ HK$ MX$ NT$ NZ$ S$ CN¥ JP¥ "
     "Rs. Rs RM Fr. ",
     '.', '.'},
    {"R$ kr. kr Kr. Kr zł Kč Ft lei Rp. Rp TL ₺ ₽ ₴ ₸ ₫ руб. руб грн. грн "
     "лв. "
     "лв ",
     ',', ','},
};

/* The codes of ISO 4217, some withdrawn codes, and three unofficial ones in common use. Other runs
 * of three capitals are refused, because 12 JAN and 5 PCS are not amounts. */
static const struct names codes[] = {
    {"USD GBP JPY CNY RMB INR AUD CAD CHF HKD ILS KRW MXN MYR NZD PHP SGD THB TWD ", '.', '.'},
    {"EUR ", '.', ','},
    {"AED AFN ALL AMD ANG AOA ARS ATS AWG AZN BAM BBD BDT BEF BGN BHD BIF BMD BND BOB BRL BSD BTC "
     "BTN BWP BYN BYR BZD CDF CLF CLP COP CRC CUC CUP CVE CYP CZK DEM DJF DKK DOP DZD EEK EGP ERN "
     "ESP ETB ETH FIM FJD FKP FRF GEL GHS GIP GMD GNF GRD GTQ GYD HNL HRK HTG HUF IDR IEP IQD IRR "
     "ISK ITL JMD JOD KES KGS KHR KMF KPW KWD KYD KZT LAK LBP LKR LRD LSL LTL LUF LVL LYD MAD MDL "
     "MGA MKD MMK MNT MOP MRU MTL MUR MVR MWK MZN NAD NGN NIO NLG NOK NPR OMR PAB PEN PGK PKR PLN "
     "PTE PYG QAR RON RSD RUB RWF SAR SBD SCR SDG SEK SHP SIT SKK SLE SLL SOS SRD SSP STN SVC SYP "
     "SZL TJS TMT TND TOP TRY TTD TZS UAH UGX UYU UZS VED VEF VES VND VUV WST XAF XCD XCG XDR XOF "
     "XPF YER ZAR ZMW ZWG ZWL ",
     0, 0},
};

static bool take_sign(struct span *text, const char *list)
{
    for (const char *name = list; text->size > 0 && *name;) {
        const char *end = name + 1;
        while (*end != ' ')
            end++;
        const struct span wanted = {(const uint8_t *)name, (size_t)(end - name)};
        if (text->data[0] == wanted.data[0] && span_starts(*text, wanted)) {
            *text = span_from(*text, wanted.size);
            return true;
        }
        name = end + 1;
    }
    return false;
}

static bool take_code(struct span *text, const char *list)
{
    char code[4] = {0};
    memcpy(code, text->data, 3);
    const bool found = strstr(list, code);
    *text = span_from(*text, found ? 3 : 0);
    return found;
}

bool currency_take(struct span *text, bool before, struct currency *currency)
{
    bool is_code = text->size >= 3;
    for (size_t i = 0; is_code && i < 3; i++)
        is_code = text->data[i] >= 'A' && text->data[i] <= 'Z';
    const struct names *const table = is_code ? codes : signs;
    for (size_t i = 0; i < (is_code ? LENGTH(codes) : LENGTH(signs)); i++) {
        if (is_code ? take_code(text, table[i].list) : take_sign(text, table[i].list)) {
            /* The Irish write €1,234.50 and the Dutch write € 1.234,50, so a euro sign followed by
             * a blank does not tell which decimal mark is meant. */
            const bool in_doubt = !is_code && table[i].after == ',' && table[i].before == '.' &&
                                  text->size > 0 && (*text->data == ' ' || *text->data >= 0xa0);
            *currency = (struct currency){is_code, !before    ? table[i].after
                                                   : in_doubt ? 0
                                                              : table[i].before};
            return true;
        }
    }
    return false;
}
