#include "io/output.h"

#include "io/source.h"

#include <backpar/io.h>

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <sys/stat.h>
#include <unistd.h>

enum { NAME_ROOM = 64, MAX_ATTEMPTS = 1000, PERMISSIONS = 0777 };

static lsbp_status copy_text(const char *text, char **copy)
{
    return DUPLICATE(*copy, text, (int64_t)strlen(text) + 1);
}

/* `about` has a mode of 0 if nothing is there yet. */
static lsbp_status inspect(const char *path, struct stat *about)
{
    REQUIRE(*path, LSBP_ERROR_ARGUMENT, "the name of the file to write is empty");
    if (stat(path, about) != 0) {
        about->st_mode = 0;
        return errno == ENOENT ? LSBP_OK : FILE_FAILURE("write", path, errno);
    }
    if (S_ISDIR(about->st_mode))
        return FILE_FAILURE("write", path, EISDIR);
    return access(path, W_OK) == 0 ? LSBP_OK : FILE_FAILURE("write", path, errno);
}

static bool is_stream(const struct stat *about)
{
    return about->st_mode != 0 && !S_ISREG(about->st_mode);
}

/* It lies beside the target, since a rename cannot leave the file system. */
static lsbp_status create_temporary(output *out, int *descriptor)
{
    const char *const slash = strrchr(out->target, '/');
    const int64_t folder = slash ? slash + 1 - out->target : 0;
    SCOPED char *name = NULL;
    TRY(ALLOCATE(name, folder + NAME_ROOM));
    COPY(name, out->target, folder);
    const uint32_t salt = (uint32_t)(uintptr_t)out;
    for (uint32_t attempt = 0; *descriptor < 0; attempt++) {
        format_text(name + folder, NAME_ROOM, ".backpar-%ld-%08" PRIx32 ".tmp", (long)getpid(),
                    salt + attempt);
        *descriptor = open(name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (*descriptor < 0 && (errno != EEXIST || attempt == MAX_ATTEMPTS))
            return FILE_FAILURE("write", out->path, errno);
    }
    out->temporary = TAKE(name);
    return LSBP_OK;
}

lsbp_status output_open(const char *path, output *out)
{
    struct stat about;
    TRY(inspect(path, &about));
    TRY(copy_text(path, &out->path));
    int descriptor = -1;
    if (is_stream(&about)) {
        descriptor = open(path, O_WRONLY | O_CLOEXEC | O_NOCTTY);
    } else {
        char resolved[PATH_MAX];
        if (about.st_mode && !realpath(path, resolved))
            return FILE_FAILURE("write", path, errno);
        TRY(copy_text(about.st_mode ? resolved : path, &out->target));
        TRY(create_temporary(out, &descriptor));
        if (about.st_mode) /* Some file systems have no permissions to keep. */
            (void)fchmod(descriptor, about.st_mode & PERMISSIONS);
    }
    out->stream = descriptor >= 0 ? fdopen(descriptor, "w") : NULL;
    if (out->stream)
        return LSBP_OK;
    const int error = errno;
    if (descriptor >= 0)
        (void)close(descriptor);
    return error == ENOMEM
               ? FAILURE(LSBP_ERROR_MEMORY, "out of memory: cannot open \"%.800s\"", path)
               : FILE_FAILURE("write", path, error);
}

void output_bytes(output *out, const void *bytes, size_t size)
{
    if (!out->error && size > 0 && fwrite(bytes, 1, size, out->stream) != size)
        out->error = errno ? errno : EIO;
}

void output_text(output *out, const char *text)
{
    output_bytes(out, text, strlen(text));
}

lsbp_status output_close(output *out)
{
    if (!out->error && fflush(out->stream) != 0)
        out->error = errno;
    /* EINVAL only says that this kind of file cannot be synchronised. */
    if (!out->error && out->temporary && fsync(fileno(out->stream)) != 0 && errno != EINVAL)
        out->error = errno;
    if (fclose(TAKE(out->stream)) != 0 && !out->error)
        out->error = errno;
    return out->error ? FILE_FAILURE("write", out->path, out->error) : LSBP_OK;
}

lsbp_status output_commit(output *out)
{
    if (out->stream)
        TRY(output_close(out));
    if (out->temporary && rename(out->temporary, out->target) != 0)
        return FILE_FAILURE("write", out->path, errno);
    memory_release(&out->temporary);
    return LSBP_OK;
}

void output_abandon(output *out)
{
    if (out->stream)
        (void)fclose(out->stream);
    if (out->temporary)
        (void)unlink(out->temporary);
    free(out->temporary);
    free(out->target);
    free(out->path);
}

lsbp_status lsbp_file_write(int64_t size, const void *bytes, const char *path)
{
    REQUIRE_GIVEN(path);
    REQUIRE(size >= 0, LSBP_ERROR_ARGUMENT, "a size must not be negative, but is %" PRId64, size);
    if (size > 0)
        REQUIRE_GIVEN(bytes);
    OWNED(output_abandon) output out = {0};
    TRY(output_open(path, &out));
    output_bytes(&out, bytes, (size_t)size);
    return output_commit(&out);
}

lsbp_status lsbp_file_check_writable(const char *path)
{
    REQUIRE_GIVEN(path);
    struct stat about;
    TRY(inspect(path, &about));
    OWNED(output_abandon) output out = {0};
    return is_stream(&about) ? LSBP_OK : output_open(path, &out);
}
