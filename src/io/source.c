#include "io/source.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

enum { PIPE_CHUNK = 1 << 16, LARGE_FILE = 1 << 24 };

void prefix_place(const char *path, int64_t line, int64_t column)
{
    set_message("%.400s:%" PRId64 ":%" PRId64 ": %s", path, line, column, lsbp_last_error());
}

void set_file_message(const char *verb, const char *path, int error)
{
    char reason[128] = "the disk is full (no space left on device)";
    if (error != ENOSPC && strerror_r(error, reason, sizeof reason) != 0)
        format_text(reason, sizeof reason, "error %d", error);
    set_message("cannot %s \"%.800s\": %s", verb, path, reason);
}

static lsbp_status read_all(int descriptor, source *file)
{
    struct stat about;
    if (fstat(descriptor, &about) != 0)
        return FILE_FAILURE("read", file->path, errno);
    REQUIRE(S_ISREG(about.st_mode) || S_ISFIFO(about.st_mode), LSBP_ERROR_FILE,
            "cannot read \"%.800s\": it is a %s, not a file", file->path,
            S_ISDIR(about.st_mode) ? "directory" : "device");
    for (int64_t capacity = 0, wanted = about.st_size + 2;; wanted = file->size + PIPE_CHUNK) {
        if (file->size + 1 >= capacity) {
            if (wanted > LARGE_FILE)
                TRY(memory_require(2.0 * (double)wanted, file->path));
            TRY(RESERVE(file->bytes, capacity, wanted));
        }
        const ssize_t got =
            read(descriptor, file->bytes + file->size, (size_t)(capacity - file->size - 1));
        if (got < 0 && errno != EINTR)
            return FILE_FAILURE("read", file->path, errno);
        file->size += got > 0 ? got : 0;
        file->bytes[file->size] = '\0';
        if (got == 0)
            return LSBP_OK;
    }
}

lsbp_status source_read(const char *path, source *file)
{
    file->path = path;
    const int descriptor = open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY);
    if (descriptor < 0)
        return FILE_FAILURE("read", path, errno);
    const lsbp_status status = read_all(descriptor, file);
    (void)close(descriptor);
    return status;
}

void source_clear(source *file)
{
    free(file->bytes);
}

span span_trim(span text)
{
    while (text.start < text.end && is_space(*text.start))
        text.start++;
    while (text.start < text.end && is_space(text.end[-1]))
        text.end--;
    return text;
}

bool spans_match(span a, span b)
{
    if (span_size(a) != span_size(b))
        return false;
    for (int64_t i = 0; i < span_size(a); i++)
        if (lower_case(a.start[i]) != lower_case(b.start[i]))
            return false;
    return true;
}

bool span_among(span text, const char *words)
{
    for (const char *bar = NULL; (bar = strchr(words, '|')); words = bar + 1)
        if (spans_match(text, (span){words, bar}))
            return true;
    return false;
}
