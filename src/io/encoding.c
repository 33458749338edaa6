/* From the encodings that users' programs write to UTF-8. */
#include "io/source.h"

#include "core/numbers.h"

enum { REPLACEMENT = 0xFFFD, LAST_CHARACTER = 0x10FFFF };

typedef struct {
    const char *name;
    int width; /* of a code unit, in bytes */
    bool big_endian;
} encoding;

static const encoding WINDOWS = {"Windows-1252", 1, false};

/* Where Windows-1252 departs from Latin-1: the codes 128 to 159. */
static const uint16_t WINDOWS_EXTRAS[32] = {
    0x20AC, 0xFFFD, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
    0x2039, 0x0152, 0xFFFD, 0x017D, 0xFFFD, 0xFFFD, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
    0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0xFFFD, 0x017E, 0x0178};

static bool is_character(uint32_t code)
{
    return code <= LAST_CHARACTER && (code < 0xD800 || code > 0xDFFF);
}

int utf8_length(span text)
{
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    const uint8_t *const bytes = (const uint8_t *)text.start;
    if (bytes[0] < 0x80)
        return 1;
    const int length = bytes[0] >= 0xF0 ? 4 : bytes[0] >= 0xE0 ? 3 : 2;
    if (bytes[0] < 0xC0 || bytes[0] > 0xF4 || length > span_size(text))
        return 0;
    uint32_t code = bytes[0] & (0x7FU >> length);
    for (int k = 1; k < length; k++) {
        if ((bytes[k] & 0xC0) != 0x80)
            return 0;
        code = code << 6 | (bytes[k] & 0x3FU);
    }
    return code >= least[length] && is_character(code) ? length : 0;
}

static bool is_utf8(span text)
{
    for (int length = 0; text.start < text.end; text.start += length) {
        length = utf8_length(text);
        if (length == 0)
            return false;
    }
    return true;
}

static char *put_utf8(char *out, uint32_t code)
{
    const int tail = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    *out++ = (char)(tail ? 0xFF80U >> tail | code >> 6 * tail : code);
    for (int k = tail - 1; k >= 0; k--)
        *out++ = (char)(0x80 | (code >> 6 * k & 0x3F));
    return out;
}

static uint32_t unit_at(const char *bytes, encoding from)
{
    uint32_t unit = 0;
    for (int k = 0; k < from.width; k++)
        unit = unit << 8 | (uint8_t)bytes[from.big_endian ? k : from.width - 1 - k];
    return unit;
}

static uint32_t take_character(span *text, encoding from)
{
    if (span_size(*text) < from.width) {
        text->start = text->end;
        return REPLACEMENT;
    }
    const uint32_t code = unit_at(text->start, from);
    text->start += from.width;
    if (from.width == 1 && code >= 128 && code < 160)
        return WINDOWS_EXTRAS[code - 128];
    if (from.width == 2 && code >> 10 == 0xD800 >> 10 && span_size(*text) >= 2 &&
        unit_at(text->start, from) >> 10 == 0xDC00 >> 10) {
        text->start += 2;
        return 0x10000 + ((code & 0x3FF) << 10 | (unit_at(text->start - 2, from) & 0x3FF));
    }
    return is_character(code) ? code : REPLACEMENT;
}

static lsbp_status convert(span text, encoding from, char **result, int64_t *size)
{
    TRY(ALLOCATE(*result, larger(3, from.width) * ceiling(span_size(text), from.width) + 1));
    char *out = *result;
    while (text.start < text.end)
        out = put_utf8(out, take_character(&text, from));
    *size = out - *result;
    return LSBP_OK;
}

/* Wide text starts with a byte-order mark, or else with two ASCII characters. */
static const encoding *find_wide(span text)
{
    static const encoding wide[] = {
        {"UTF-32", 4, false}, {"UTF-32", 4, true}, {"UTF-16", 2, false}, {"UTF-16", 2, true}};
    for (const encoding *e = wide; e < wide + sizeof wide / sizeof *wide; e++) {
        if (span_size(text) < 2 * e->width)
            continue;
        const uint32_t first = unit_at(text.start, *e);
        if (first == 0xFEFF || (first - 1 < 127 && unit_at(text.start + e->width, *e) - 1 < 127))
            return e;
    }
    return NULL;
}

static void drop_mark(source *file)
{
    if (!span_starts((span){file->bytes, file->bytes + file->size}, "\uFEFF"))
        return;
    file->size -= 3;
    memmove(file->bytes, file->bytes + 3, (size_t)file->size + 1);
}

lsbp_status source_decode(source *file)
{
    drop_mark(file);
    const span text = {file->bytes, file->bytes + file->size};
    const encoding *from = find_wide(text);
    if (!from && is_utf8(text))
        return LSBP_OK;
    from = from ? from : &WINDOWS;
    char *decoded = NULL;
    TRY(convert(text, *from, &decoded, &file->size));
    free(file->bytes);
    file->bytes = decoded;
    file->encoding = from->name;
    drop_mark(file);
    return LSBP_OK;
}

static bool is_control(char c)
{
    return (uint8_t)c < ' ' || c == 127;
}

lsbp_status span_copy(span text, char **copy)
{
    int64_t size = span_size(text);
    if (is_utf8(text)) {
        TRY(ALLOCATE(*copy, size + 1));
        COPY(*copy, text.start, size);
    } else {
        TRY(convert(text, WINDOWS, copy, &size));
    }
    for (int64_t i = 0; i < size; i++)
        if (is_control((*copy)[i]))
            (*copy)[i] = ' ';
    return LSBP_OK;
}

excerpt span_excerpt(span text)
{
    excerpt shown = {""};
    size_t size = 0;
    while (text.start < text.end && size + sizeof "wide..." <= sizeof shown.text) {
        const int length = is_control(*text.start) ? 0 : utf8_length(text);
        COPY(shown.text + size, length ? text.start : "?", larger(length, 1));
        size += (size_t)larger(length, 1);
        text.start += larger(length, 1);
    }
    if (text.start < text.end)
        COPY(shown.text + size, "...", sizeof "...");
    return shown;
}
