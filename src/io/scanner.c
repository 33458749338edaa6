#include "io/scanner.h"

#include "io/number.h"

#include <math.h>

void scan_fail(scanner *in, lsbp_status status)
{
    int64_t line = 1;
    const char *start = in->file->bytes;
    for (const char *c = start; c < in->item; c++)
        if (*c == '\n' || (*c == '\r' && c[1] != '\n' && !in->binary)) {
            line++;
            start = c + 1;
        }
    if (in->binary)
        set_message("%s (at byte %td)", lsbp_last_error(), in->item - in->file->bytes);
    prefix_place(in->file->path, line, in->item - start + 1);
    in->status = status;
    in->rest.start = in->rest.end;
}

span scan_word(scanner *in)
{
    const char *c = in->rest.start;
    while (c < in->rest.end && is_space(*c))
        c++;
    in->item = c;
    while (c < in->rest.end && !is_space(*c))
        c++;
    in->rest.start = c;
    return (span){in->item, c};
}

static const char *line_end(span text)
{
    while (text.start < text.end && *text.start != '\n' && *text.start != '\r')
        text.start++;
    return text.start;
}

span scan_string(scanner *in)
{
    const char *const start = scan_word(in).start;
    in->rest.start = line_end(in->rest);
    const span text = span_trim((span){start, in->rest.start});
    if (!span_starts(text, "\""))
        return text;
    const bool closed = span_size(text) >= 2 && text.end[-1] == '"';
    EXPECT(in, closed, "the name %s has no closing quote", span_excerpt(text).text);
    return (span){text.start + 1, text.end - closed};
}

void scan_line_end(scanner *in)
{
    in->rest.start = line_end(in->rest);
    in->rest.start += span_starts(in->rest, "\r\n") ? 2 : span_size(in->rest) > 0;
}

static void expect_word(scanner *in, bool fits, span word, const char *what)
{
    EXPECT(in, span_size(word) > 0, "the file is cut short: it ends where %s should be", what);
    EXPECT(in, fits, "expected %s, but found \"%s\"", what, span_excerpt(word).text);
}

static void scan_bytes(scanner *in, int width, void *value, const char *what)
{
    in->item = in->rest.start;
    if (span_size(in->rest) < width) {
        expect_word(in, false, (span){in->item, in->item}, what);
        return;
    }
    for (int k = 0; k < width; k++)
        ((char *)value)[k] = in->item[in->swapped ? width - 1 - k : k];
    in->rest.start += width;
}

static int64_t scan_whole(scanner *in, int width, const char *what)
{
    int64_t value = 0;
    if (in->binary) {
        int32_t narrow = 0;
        scan_bytes(in, width, width == sizeof narrow ? (void *)&narrow : &value, what);
        return value + narrow;
    }
    const span word = scan_word(in);
    const bool negative = span_starts(word, "-");
    const char *c = word.start + negative;
    for (; c < word.end && is_digit(*c) && value <= (INT64_MAX - 9) / 10; c++)
        value = 10 * value + (*c - '0');
    expect_word(in, c == word.end && span_size(word) > negative, word, what);
    return in->status != LSBP_OK ? 0 : negative ? -value : value;
}

int64_t scan_int(scanner *in, const char *what)
{
    return scan_whole(in, sizeof(int32_t), what);
}

int64_t scan_size(scanner *in, const char *what)
{
    return scan_whole(in, in->size_width, what);
}

double scan_real(scanner *in, const char *what)
{
    number read = {0};
    if (in->binary) {
        scan_bytes(in, sizeof read.value, &read.value, what);
        return read.value;
    }
    const span word = scan_word(in);
    if (number_parse(word, '.', &read) && !read.doubtful)
        return read.value;
    expect_word(in, span_among(word, "nan|-nan|inf|-inf|-nan(ind)|"), word, what);
    return in->status == LSBP_OK ? NAN : 0;
}

int64_t scan_check_count(scanner *in, int64_t count, int64_t numbers, const char *things)
{
    const int64_t least_bytes = numbers * (in->binary ? 4 : 2);
    EXPECT(in, count >= 0, "the number of %s is %" PRId64, things, count);
    EXPECT(in, count <= span_size(in->rest) / least_bytes,
           "the file claims %" PRId64 " %s, too many for the %" PRId64
           " bytes that follow: it is damaged or cut short",
           count, things, span_size(in->rest));
    return in->status == LSBP_OK ? count : 0;
}
