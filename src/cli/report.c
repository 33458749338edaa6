#include "report.h"

enum { KEY_WIDTH = 14 };

/* The bytes in the UTF-8 character here, or 0 if it is malformed, as it may be in a path. */
static int character_length(const uint8_t *c)
{
    if (*c < 0x80)
        return 1;
    const int length = *c >= 0xF0 ? 4 : *c >= 0xE0 ? 3 : 2;
    const int lowest = *c == 0xE0 ? 0xA0 : *c == 0xF0 ? 0x90 : 0x80;
    const int highest = *c == 0xED ? 0x9F : *c == 0xF4 ? 0x8F : 0xBF;
    if (*c < 0xC2 || *c > 0xF4 || c[1] < lowest || c[1] > highest)
        return 0;
    for (int k = 2; k < length; k++)
        if ((c[k] & 0xC0) != 0x80)
            return 0;
    return length;
}

static void put_text(const report *r, const char *text)
{
    if (!r->json) {
        fputs(text, r->stream);
        return;
    }
    fputc('"', r->stream);
    for (const uint8_t *c = (const uint8_t *)text; *c;) {
        const int length = character_length(c);
        if (length == 0 || *c < ' ')
            fprintf(r->stream, "\\u%04x", length ? *c : 0xFFFDU);
        else
            fprintf(r->stream, "%s%.*s", *c == '"' || *c == '\\' ? "\\" : "", length,
                    (const char *)c);
        c += length ? length : 1;
    }
    fputc('"', r->stream);
}

static void put_number(const report *r, double value)
{
    if (isfinite(value))
        fprintf(r->stream, "%.*g", r->json ? 17 : 6, value);
    else
        fputs("null", r->stream);
}

static void put_key(report *r, const char *key)
{
    if (r->json) {
        fprintf(r->stream, "%s\n  \"%s\": ", r->facts++ ? "," : "{", key);
        return;
    }
    fputs(r->facts++ ? "\n" : "", r->stream);
    for (const char *c = key; *c; c++)
        fputc(*c == '_' ? ' ' : *c, r->stream);
    fprintf(r->stream, "%*s", KEY_WIDTH - (int)strlen(key), "");
}

void report_text(report *r, const char *key, const char *text)
{
    put_key(r, key);
    put_text(r, text);
}

void report_count(report *r, const char *key, int64_t count)
{
    put_key(r, key);
    fprintf(r->stream, "%" PRId64, count);
}

void report_number(report *r, const char *key, double value, const char *remark)
{
    if (!r->json && !isfinite(value))
        return;
    put_key(r, key);
    if (r->json || !*remark)
        put_number(r, value);
    else
        fprintf(r->stream, "%-10.3g (%s)", value, remark);
}

void report_numbers(report *r, const char *key, int count, const double *values, const char *joint)
{
    put_key(r, key);
    fputs(r->json ? "[" : "", r->stream);
    for (int i = 0; i < count; i++) {
        fputs(i == 0 ? "" : r->json ? ", " : joint, r->stream);
        put_number(r, values[i]);
    }
    fputs(r->json ? "]" : "", r->stream);
}

void report_open_list(report *r, const char *key)
{
    r->list = key;
    r->items = 0;
    if (r->json) {
        put_key(r, key);
        fputc('[', r->stream);
    }
}

void report_close_list(report *r)
{
    fputs(r->json ? "]" : "", r->stream);
    r->list = NULL;
}

static void start_item(report *r)
{
    if (r->json)
        fputs(r->items ? ", " : "", r->stream);
    else
        put_key(r, r->items ? "" : r->list);
    r->items++;
}

void report_item(report *r, const char *text)
{
    start_item(r);
    put_text(r, text);
}

void report_group(report *r, int tag, const char *name, int64_t size, const char *members)
{
    start_item(r);
    if (!r->json) {
        fprintf(r->stream, "%d%s%s (%" PRId64 " %s%s)", tag, *name ? " " : "", name, size, members,
                size == 1 ? "" : "s");
        return;
    }
    fprintf(r->stream, "{\"tag\": %d, \"size\": %" PRId64 ", \"name\": ", tag, size);
    put_text(r, name);
    fputc('}', r->stream);
}

void report_end(report *r)
{
    fputs(r->json ? "\n}\n" : "\n", r->stream);
}
