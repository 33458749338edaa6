#include "common.h"

#include <ctype.h>
#include <stdarg.h>
#include <sys/stat.h>

bool is_stream(const char *path)
{
    struct stat about;
    return stat(path, &about) == 0 && (S_ISCHR(about.st_mode) || S_ISFIFO(about.st_mode));
}

void complain(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    fputs("backpar: ", stderr);
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
    va_end(arguments);
}

void *allocate(int64_t count, size_t size)
{
    void *const block = calloc(count > 0 ? (size_t)count : 1, size);
    if (block)
        return block;
    complain("out of memory: cannot allocate %.3g MB", 1e-6 * (double)count * (double)size);
    exit(FAILED);
}

void release(void *slot)
{
    void *block = NULL;
    memcpy(&block, slot, sizeof block);
    free(block);
}

enum { LONGEST_NAME = 128 };

static int least(int a, int b)
{
    return a < b ? a : b;
}

/* Levenshtein's, without regard to case. */
static int edit_distance(const char *a, const char *b)
{
    const int length = (int)strnlen(b, LONGEST_NAME);
    int row[LONGEST_NAME + 1] = {0};
    for (int j = 0; j <= length; j++)
        row[j] = j;
    for (; *a; a++) {
        int diagonal = row[0]++;
        for (int j = 1; j <= length; j++) {
            const int changed = diagonal + (tolower((uint8_t)*a) != tolower((uint8_t)b[j - 1]));
            diagonal = row[j];
            row[j] = least(changed, least(row[j], row[j - 1]) + 1);
        }
    }
    return row[length];
}

void suggestion_offer(suggestion *s, const char *name)
{
    const size_t length = strlen(s->typed);
    const bool shortened = length >= 3 && strncmp(s->typed, name, length) == 0;
    const int distance = shortened ? 1 : edit_distance(s->typed, name);
    if (*name && distance <= 1 + (int)length / 3 && (!s->nearest || distance < s->distance))
        *s = (suggestion){s->typed, name, distance};
}

void suggestion_print(const suggestion *s)
{
    if (s->nearest)
        complain("did you mean \"%s\"?", s->nearest);
}
