#include "core/status.h"

#include <locale.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

static _Thread_local char message[MESSAGE_SIZE];

const char *lsbp_version(void)
{
    return LSBP_VERSION;
}

const char *lsbp_last_error(void)
{
    return message;
}

const char *lsbp_status_string(lsbp_status status)
{
    switch (status) {
    case LSBP_OK:
        return "success";
    case LSBP_NOT_CONVERGED:
        return "not converged";
    case LSBP_STOPPED:
        return "stopped by the monitor";
    case LSBP_ERROR_ARGUMENT:
        return "invalid argument";
    case LSBP_ERROR_STATE:
        return "call out of order";
    case LSBP_ERROR_UNSUPPORTED:
        return "method does not apply";
    case LSBP_ERROR_LIMIT:
        return "past a limit";
    case LSBP_ERROR_MEMORY:
        return "out of memory";
    case LSBP_ERROR_CALLBACK:
        return "callback failed";
    case LSBP_ERROR_NUMERICAL:
        return "numerical failure";
    case LSBP_ERROR_FILE:
        return "file error";
    case LSBP_ERROR_FORMAT:
        return "malformed file";
    case LSBP_ERROR_COMMUNICATION:
        return "communication failed";
    }
    return "unknown status";
}

__attribute__((format(printf, 3, 0))) static void format_list(char *text, size_t size,
                                                              const char *format, va_list arguments)
{
    const locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    const locale_t host = plain ? uselocale(plain) : (locale_t)0;
    (void)vsnprintf(text, size, format, arguments);
    if (plain) {
        uselocale(host);
        freelocale(plain);
    }
}

void format_text(char *text, size_t size, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    format_list(text, size, format, arguments);
    va_end(arguments);
}

void set_message(const char *format, ...)
{
    char text[MESSAGE_SIZE] = "";
    va_list arguments;
    va_start(arguments, format);
    format_list(text, sizeof text, format, arguments);
    va_end(arguments);
    memcpy(message, text, sizeof message);
}

lsbp_status require_finite(const char *name, int64_t count, const double *values)
{
    for (int64_t i = 0; i < count; i++)
        REQUIRE(isfinite(values[i]), LSBP_ERROR_ARGUMENT,
                "%s must be finite, but entry %" PRId64 " is %g", name, i, values[i]);
    return LSBP_OK;
}
