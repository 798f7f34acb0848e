#include "input/detect/signature.h"

#include "base/bits.h"
#include "input/detect/wide.h"
#include "input/traits.h"

/* A pattern is a string of 16-bit units. A unit below 256 matches that byte, and each of these
 * units matches a class of bytes. */
#define ANY u"\x100"
#define DIGIT u"\x101"
#define SMALL u"\x102"     /* Bytes 0 to 6. */
#define CONTROL u"\x103"   /* Bytes below a space, except tab, CR and LF. */
#define LINE_END u"\x104"  /* CR or LF */
#define SKIPPABLE u"\x105" /* 0x50 to 0x5f */
#define ANY4 ANY ANY ANY ANY

struct magic {
    const uint_least16_t *units;
    size_t size;
};

#define PATTERN(text)                                                                              \
    {                                                                                              \
        u"" text, LENGTH(u"" text) - 1                                                             \
    }

static const struct decodable {
    struct magic pattern;
    uint32_t trait;
} decodables[] = {
    {PATTERN("\x1f\x8b"), TRAIT_GZIP},
    /* After the block's magic number come a checksum and the top bits of an index. The index is
     * below 900,000, so that byte is small. */
    {PATTERN("BZh" DIGIT "1AY&SY" ANY4 SMALL), TRAIT_BZIP2},
    {PATTERN("BZh" DIGIT "\x17\x72\x45\x38\x50\x90"), TRAIT_BZIP2},
    {PATTERN("\3757zXZ\0"), TRAIT_XZ},
    /* .lzma has no magic number. It starts with its settings, the dictionary's size, the length
     * (all ones if unknown), and a zero byte. */
    {PATTERN("]\0" ANY ANY ANY "\xff\xff\xff\xff\xff\xff\xff\xff\0"), TRAIT_XZ},
    {PATTERN("]\0" ANY4 ANY4 "\0\0\0\0"), TRAIT_XZ},
    {PATTERN("\x28\xb5\x2f\xfd"), TRAIT_ZSTD},
    {PATTERN(SKIPPABLE "\x2a\x4d\x18"), TRAIT_ZSTD},
    {PATTERN("\xef\xbb\xbf"), TRAIT_UTF8_BOM},
    {PATTERN("\xff\xfe\0\0"), TRAIT_UTF32LE},
    {PATTERN("\0\0\xfe\xff"), TRAIT_UTF32BE},
    {PATTERN("\xff\xfe"), TRAIT_UTF16LE},
    {PATTERN("\xfe\xff"), TRAIT_UTF16BE},
};

#define TO_CSV "; convert it to CSV"
#define TO_TEXT "; convert it to text"
#define EXPORT "; export a table as CSV"
#define ZIP "a zip archive or an xlsx workbook; extract it (unzip -p) or save it as CSV"
#define LZ4 "lz4 data; pipe it through lz4 -dc"
#define SNAPPY "snappy data; decompress it"
#define ZLIB "zlib data; pipe it through pigz -dz"
#define ARROW "an Arrow or Feather file" TO_CSV
#define PICKLE "a Python pickle" TO_CSV
#define STATA "a Stata data set" TO_CSV
#define PDF "a PDF document; convert it with pdftotext"
#define PCAP "a pcap packet capture; print it with tcpdump -r"
#define CPIO "a cpio archive; extract it"
#define BERKELEY "a Berkeley DB database; print it with db_dump"

/* No ordinary text starts like any of these. */
static const struct container {
    struct magic pattern;
    const char *refusal;
} containers[] = {
    {PATTERN("PK\3\4"), ZIP},
    {PATTERN("PK\5\6"), ZIP},
    {PATTERN("7z\xbc\xaf\x27\x1c"), "a 7z archive; extract it"},
    {PATTERN("Rar!\x1a\7"), "a rar archive; extract it"},
    {PATTERN("!<arch>\n" ANY4 ANY4 ANY4 ANY ANY ANY " "), "an ar archive or a deb; extract it"},
    {PATTERN("\x04\x22\x4d\x18"), LZ4},
    {PATTERN("\x02\x21\x4c\x18"), LZ4},
    {PATTERN("\x1f\x9d"), "compress (.Z) data; pipe it through zcat"},
    {PATTERN("LZIP\1"), "lzip data; pipe it through lzip -dc"},
    {PATTERN("\x89LZO\0"), "lzop data; pipe it through lzop -dc"},
    {PATTERN("\xff\6\0\0sNaPpY"), SNAPPY},
    {PATTERN("\x82SNAPPY\0"), SNAPPY},
    {PATTERN("\xd0\xcf\x11\xe0\xa1\xb1"), "an xls workbook or other Office file; save it as CSV"},
    {PATTERN("PAR1" CONTROL), "a Parquet file" TO_CSV},
    {PATTERN("ARROW1\0\0"), ARROW},
    {PATTERN("Obj\1" CONTROL), "an Avro file" TO_CSV},
    {PATTERN("SQLite format 3\0"), "an SQLite database" EXPORT},
    {PATTERN("\0\1\0\0Standard "), "an Access database" EXPORT},
    {PATTERN("PGDMP\1" CONTROL), "a PostgreSQL dump; print it with pg_restore"},
    {PATTERN("\x89HDF\r\n\x1a\n"), "an HDF5 or NetCDF-4 file" TO_CSV},
    {PATTERN("\x0e\3\x13\1"), "an HDF4 file" TO_CSV},
    {PATTERN("CDF" SMALL "\0"), "a NetCDF file" TO_CSV},
    {PATTERN("\x93NUMPY"), "a NumPy array" TO_CSV},
    {PATTERN("\x80\2"), PICKLE},
    {PATTERN("\x80\3"), PICKLE},
    {PATTERN("\x80" SMALL "\x95"), PICKLE},
    {PATTERN("$FL" DIGIT "@(#) "), "an SPSS data set" TO_CSV},
    {PATTERN("<stata_dta><header>"), STATA},
    {PATTERN("HEADER RECORD*******LIB"), "a SAS transport file" TO_CSV},
    {PATTERN("SIMPLE  =                    T"), "a FITS file" TO_CSV},
    {PATTERN("%PDF-" DIGIT "." DIGIT LINE_END "%"), PDF},
    {PATTERN("%PDF-" DIGIT "." DIGIT "\r\n%"), PDF},
    {PATTERN("%PDF-" DIGIT "." DIGIT LINE_END DIGIT " 0 obj"), PDF},
    {PATTERN("\xd4\xc3\xb2\xa1\2\0"), PCAP},
    {PATTERN("\x4d\x3c\xb2\xa1\2\0"), PCAP},
    {PATTERN("\xa1\xb2" ANY ANY "\0\2\0\4"), PCAP},
    {PATTERN("LPKSHHRH" CONTROL), "a systemd journal; print it with journalctl --file"},
    {PATTERN("ElfFile\0"), "a Windows event log (evtx)" TO_TEXT},
    {PATTERN("\177ELF"), "an ELF program or core dump" TO_TEXT},
    {PATTERN("\x89PNG\r\n"), "a PNG image" TO_TEXT},
};

/* Signatures that ordinary text might have by chance. They count only if the input also has unusual
 * control characters. */
static const struct hint {
    size_t offset;
    struct magic pattern;
    const char *refusal;
} hints[] = {
    {256, PATTERN("\0ustar"), "a tar archive; extract it (tar -xO)"},
    {0, PATTERN("07070" DIGIT), CPIO},
    {0, PATTERN("\xc7\x71"), CPIO},
    {1, PATTERN("\0" ANY ANY ANY "\xff\xff\xff\xff\xff\xff\xff\xff\0"),
     "lzma data with unusual settings; pipe it through xz -dc"},
    {0, PATTERN("\xce\xb2\xcf\x81"), "framed brotli data; decompress it"},
    {0, PATTERN("x\1"), ZLIB},
    {0, PATTERN("x^"), ZLIB},
    {0, PATTERN("x\x9c"), ZLIB},
    {0, PATTERN("x\xda"), ZLIB},
    {0, PATTERN("FEA1"), ARROW},
    {0, PATTERN("\xff\xff\xff\xff" ANY ANY "\0\0"), ARROW},
    {0, PATTERN("ORC"), "an ORC file" TO_CSV},
    {0, PATTERN("Obj\1"), "an Avro file" TO_CSV},
    {0, PATTERN("SEQ" SMALL), "a Hadoop sequence file" TO_TEXT},
    {8, PATTERN("DUCK" ANY "\0\0\0"), "a DuckDB database" EXPORT},
    {0, PATTERN("\3" ANY4 ANY ANY "\0" ANY4 "\0\0"), "a dBASE table" TO_CSV},
    {0, PATTERN("REDIS00" DIGIT), "a Redis dump" TO_TEXT},
    {0, PATTERN("\376bin"), "a MySQL binary log; print it with mysqlbinlog"},
    {12, PATTERN("\x61\x15\6\0"), BERKELEY},
    {12, PATTERN("\x62\x31\5\0"), BERKELEY},
    {16, PATTERN("\xde\xc0\xef\xbe"), "an LMDB database; print it with mdb_dump"},
    {0, PATTERN("X\n\0\0\0" SMALL), "an R data set (RDS)" TO_CSV},
    {0, PATTERN("RDX" DIGIT "\nX\n"), "an R workspace (RData)" TO_CSV},
    {0, PATTERN("$FL" DIGIT), "an SPSS data set" TO_CSV},
    {0, PATTERN("q" SMALL "\1\0"), STATA},
    {0, PATTERN("r" SMALL "\1\0"), STATA},
    {0, PATTERN("s" SMALL "\1\0"), STATA},
    {11, PATTERN("\0\xc2\xea\x81\x60\xb3"), "a SAS data set" TO_CSV},
    {0, PATTERN("MATLAB " DIGIT "." DIGIT " MAT-file"), "a MATLAB file" TO_CSV},
    {0, PATTERN("GRIB"), "a GRIB file" TO_CSV},
    {0, PATTERN("\0\0\x27\n\0\0"), "a shapefile" TO_CSV},
    {0, PATTERN("BAM\1"), "a BAM file; print it with samtools view -h"},
    {0, PATTERN("CRAM" SMALL), "a CRAM file; print it with samtools view -h"},
    {0, PATTERN("BCF\2"), "a BCF file; print it with bcftools view"},
    {0, PATTERN("%PDF-" DIGIT), PDF},
    {0, PATTERN("\n\r\r\n" ANY4 "\x4d\x3c\x2b\x1a"), PCAP},
    {0, PATTERN("\xff\xd8\xff"), "a JPEG image" TO_TEXT},
    {0, PATTERN("GIF8" DIGIT "a"), "a GIF image" TO_TEXT},
};

static bool fits(uint_least16_t unit, uint8_t byte)
{
    const bool line_end = byte == '\n' || byte == '\r';
    return unit == byte || unit == *ANY || (unit == *DIGIT && byte_is_digit(byte)) ||
           (unit == *SMALL && byte <= 6) || (unit == *LINE_END && line_end) ||
           (unit == *CONTROL && byte < ' ' && byte != '\t' && !line_end) ||
           (unit == *SKIPPABLE && byte >> 4 == 5);
}

enum fit { FIT_NOT, FIT_SO_FAR, FIT_WHOLE };

static enum fit compare(struct magic pattern, struct span text)
{
    for (size_t i = 0; i < pattern.size; i++) {
        if (i == text.size)
            return FIT_SO_FAR;
        if (!fits(pattern.units[i], text.data[i]))
            return FIT_NOT;
    }
    return FIT_WHOLE;
}

struct signature_match signature_find(struct span start, bool ended)
{
    for (const struct decodable *each = decodables; each < decodables + LENGTH(decodables);
         each++) {
        const enum fit fit = compare(each->pattern, start);
        if (fit == FIT_SO_FAR && !ended)
            return (struct signature_match){.undecided = true};
        /* An archive may be cut short inside a long signature. */
        const bool cut =
            fit == FIT_SO_FAR && start.size >= 10 && !memchr(start.data, '\n', start.size);
        if (fit == FIT_WHOLE || cut)
            return (struct signature_match){
                .trait = each->trait,
                .size = each->trait & TRAITS_ENCODING ? each->pattern.size : 0};
    }
    for (const struct container *each = containers; each < containers + LENGTH(containers);
         each++) {
        const enum fit fit = compare(each->pattern, start);
        if (fit == FIT_SO_FAR && !ended)
            return (struct signature_match){.undecided = true};
        if (fit == FIT_WHOLE)
            return (struct signature_match){.refusal = each->refusal};
    }
    return (struct signature_match){0};
}

/* Returns how many different control characters `text` has, leaving out those that text and
 * terminals use. */
static uint32_t odd_controls(struct span text)
{
    /* The usual ones are the seven from BEL to CR, and ESC. */
    const uint32_t usual = 0x7fU << '\a' | 1U << 0x1b;
    uint32_t seen = 0;
    for (size_t i = 0; i < text.size; i++)
        seen |= text.data[i] < ' ' ? 1U << text.data[i] : 0;
    return bits_count(seen & ~usual);
}

const char *signature_check_text(struct span start)
{
    start.size = MIN(start.size, SIGNATURE_CHECKED);
    const uint32_t controls = odd_controls(start);
    if (controls == 0)
        return NULL;
    for (const struct hint *each = hints; each < hints + LENGTH(hints); each++) {
        /* A shorter pattern is weaker evidence, so it needs more kinds of control character. */
        const uint32_t needed = each->pattern.size > 4 ? 1 : each->pattern.size > 2 ? 2 : 3;
        if (controls >= needed && each->offset < start.size &&
            compare(each->pattern, span_from(start, each->offset)) == FIT_WHOLE)
            return each->refusal;
    }
#define UNMARKED(name)                                                                             \
    name " with no byte order mark, it seems; convert it with iconv -f " name " -t UTF-8"
    switch (wide_guess(start, controls)) {
    case TRAIT_UTF16LE:
        return UNMARKED("UTF-16LE");
    case TRAIT_UTF16BE:
        return UNMARKED("UTF-16BE");
    case TRAIT_UTF32LE:
        return UNMARKED("UTF-32LE");
    case TRAIT_UTF32BE:
        return UNMARKED("UTF-32BE");
    default:
        return NULL;
    }
}
