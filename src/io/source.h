/* A file's bytes in memory, and their decoding as text. */
#ifndef IO_SOURCE_H
#define IO_SOURCE_H

#include "core/memory.h"

typedef struct {
    const char *path;
    char *bytes; /* followed by a zero */
    int64_t size;
    const char *encoding; /* what they were decoded from; NULL for UTF-8 */
} source;

/* A stretch of a source. */
typedef struct {
    const char *start, *end;
} span;

/* The start of a span, fit for a message. */
typedef struct {
    char text[48];
} excerpt;

/* Reads a file or a pipe. `file` starts zeroed, and must be cleared after a failure too. */
lsbp_status source_read(const char *path, source *file);

void source_clear(source *file);

/* Turns UTF-16, UTF-32 and Windows-1252 into UTF-8, and drops a byte-order mark. */
lsbp_status source_decode(source *file);

/* A copy of some text in UTF-8, with a space for each control character. */
lsbp_status span_copy(span text, char **copy);

excerpt span_excerpt(span text);

/* The bytes in the UTF-8 character that starts a span, or 0 if it is malformed. */
int utf8_length(span text);

static inline int64_t span_size(span text)
{
    return text.end - text.start;
}

static inline span span_of(const char *text)
{
    return (span){text, text + strlen(text)};
}

static inline bool span_starts(span text, const char *prefix)
{
    const size_t size = strlen(prefix);
    return span_size(text) >= (int64_t)size && memcmp(text.start, prefix, size) == 0;
}

/* Unlike those of ctype.h, these do not follow the locale. */
static inline bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static inline bool is_space(char c)
{
    return c == ' ' || (c >= '\t' && c <= '\r');
}

static inline char lower_case(char c)
{
    return (char)(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c);
}

span span_trim(span text);

/* Compares without regard to case. */
bool spans_match(span a, span b);

/* True if the text matches one of some words, each of which ends in a bar: "one|two|". */
bool span_among(span text, const char *words);

/* Starts the current message with file:line:column. */
void prefix_place(const char *path, int64_t line, int64_t column);

/* An expression, like FAILURE, for a fault at a place in a file. */
#define FAULT(path, line, column, ...)                                                             \
    (set_message(__VA_ARGS__), prefix_place(path, line, column), LSBP_ERROR_FORMAT)

/* Sets the message for a system call that failed with `error`: "cannot VERB PATH: why". */
void set_file_message(const char *verb, const char *path, int error);

#define FILE_FAILURE(verb, path, error) (set_file_message(verb, path, error), LSBP_ERROR_FILE)

#endif
