#include "io/files.h"
#include "io/number.h"

#include <locale.h>

static double random_double(uint64_t *seed)
{
    return ldexp(random_normal(seed), (int)(2090 * random_uniform(seed)) - 1070);
}

static double parsed(const char *text, char mark)
{
    number read;
    return number_parse(span_of(text), mark, &read) ? read.value : NAN;
}

static void parsing_agrees_with_strtod_to_the_last_bit(void)
{
    uint64_t seed = 1;
    for (int i = 0; i < 40000; i++) {
        char text[400];
        const double value = i % 2 ? random_double(&seed) : 1e3 * random_normal(&seed);
        snprintf(text, sizeof text, i % 3 ? "%.*e" : "%.*f", i % 23, value);
        CHECK(parsed(text, '.') == strtod(text, NULL));
    }
}

/* 2^53 + 1 lies halfway between two doubles. */
static void a_digit_far_out_breaks_a_tie(void)
{
    char text[2000];
    snprintf(text, sizeof text, "9007199254740993.%01500d", 0);
    CHECK(parsed(text, '.') == 0x1p53);
    text[strlen(text) - 1] = '1';
    CHECK(parsed(text, '.') == 0x1p53 + 2);
}

static void written_numbers_read_back_exactly(void)
{
    uint64_t seed = 2;
    for (int i = 0; i < 20000; i++) {
        const double value = random_double(&seed);
        CHECK(strtod(number_format(value).text, NULL) == value);
    }
    CHECK(strcmp(number_format(0.1).text, "0.1") == 0);
}

static void every_spelling_gives_its_value(void)
{
    static const char *const pointed[] = {"1250",     "+1250.",  "1.25D+03", "1.25q3",   ".125E4",
                                          "1.25+003", "1,250.0", "1'250",    "001250.00"};
    static const char *const with_comma[] = {"1250,0", "1,25E+03", "1.250,00", "1\u202F250,0"};
    static const char *const not_numbers[] = {"",    "-",     ".",   "1e", "1.2.3",   "0x10",
                                              "1 2", "12,34", "1-2", "e5", "2024-01", "5%"};
    EACH(i, pointed)
        CHECK(parsed(pointed[i], '.') == 1250);
    EACH(i, with_comma)
        CHECK(parsed(with_comma[i], ',') == 1250);
    EACH(i, not_numbers)
        CHECK(isnan(parsed(not_numbers[i], '.')));
    CHECK(parsed("\u22122.5", '.') == -2.5);
    CHECK(isinf(parsed("1e99999999999999999999", '.')) && parsed("1e-99999999999", '.') == 0);
}

static void the_hosts_locale_changes_nothing(void)
{
    if (!setlocale(LC_NUMERIC, "de_DE")) {
        skip_test("there is no locale with a decimal comma");
        return;
    }
    CHECK(*localeconv()->decimal_point == ',');
    TABLE *table = NULL;
    MESH *mesh = NULL;
    OK(lsbp_table_read_grid(file_with("0.5 1.2345678901234567e-100\n"), 0, &table));
    OK(lsbp_table_write_csv(table, scratch("out")));
    CHECK(file_holds(scratch("out"), "0.5,1.2345678901234567e-100\n"));
    OK(lsbp_mesh_read(MESHES "made-disc-no-groups-unused-centre.msh", &mesh));
    CLOSE(lsbp_mesh_measure(mesh), 3.11331425502, 1e-11);
    setlocale(LC_NUMERIC, "C");
}

/* io.mk compiles a German locale into a folder beside this program. */
int main(int count, char **arguments)
{
    char locales[1024];
    snprintf(locales, sizeof locales, "%s.locales", count > 0 ? arguments[0] : "");
    setenv("LOCPATH", locales, 1);
    const test_case tests[] = {
        TEST(parsing_agrees_with_strtod_to_the_last_bit), TEST(a_digit_far_out_breaks_a_tie),
        TEST(written_numbers_read_back_exactly),          TEST(every_spelling_gives_its_value),
        TEST(the_hosts_locale_changes_nothing),
    };
    return RUN(tests);
}
