/* A small font of strokes. */
#include "canvas.h"

/* A point is two hexadecimal digits, x and y. The baseline is y = 3, small letters reach 10 and
 * digits 13. A space lifts the pen, and ~ marks the control point of a parabolic arc. */
enum { BASELINE = 3, DIGIT_HEIGHT = 10, GAP = 3, ARC_PIECES = 6 };

static const struct {
    int width;
    const char *strokes;
} GLYPHS[128] = {
    ['0'] = {6, "33~0308~0d3d~6d68~6333"},
    ['1'] = {6, "1b3d33 1353"},
    ['2'] = {6, "0b~1d3d~6d6a~68360363"},
    ['3'] = {6, "0c~1d3d~6d6b~6828~6866~6333~1304"},
    ['4'] = {6, "535d0666"},
    ['5'] = {6, "5d1d08~2939~6966~6333~1304"},
    ['6'] = {6, "5d~0d07~0333~6366~6939~1907"},
    ['7'] = {6, "0d6d23"},
    ['8'] = {6, "38~080b~0d3d~6d6b~6838~0806~0333~6366~6838"},
    ['9'] = {6, "13~6369~6d3d~0d0a~0737~5769"},
    ['.'] = {1, "0313"},
    [','] = {1, "1401"},
    ['-'] = {5, "0757"},
    ['+'] = {6, "0767 343a"},
    ['='] = {6, "0666 0969"},
    [' '] = {2, ""},
    ['a'] = {6, "19~2a3a~6a6763 6737~0705~0323~5365"},
    ['c'] = {5, "59~4a3a~0a07~0333~4354"},
    ['d'] = {6, "6d63 68~5a3a~0a07~0333~5365"},
    ['e'] = {6, "0767~6a3a~0a07~0333~5364"},
    ['l'] = {1, "0d04~0313"},
    ['o'] = {6, "33~0307~0a3a~6a67~6333"},
    ['r'] = {4, "030a 07~1a4a"},
    ['t'] = {4, "1c15~1343 0a4a"},
    ['u'] = {6, "0a06~0333~5365 6a63"},
    ['v'] = {6, "0a336a"},
    ['x'] = {6, "036a 0a63"},
    ['y'] = {6, "0a33 6a21~2000"},
    ['z'] = {6, "0a6a0363"},
};

static int hexadecimal(char digit)
{
    return digit <= '9' ? digit - '0' : digit - 'a' + 10;
}

static spot take_point(const char **code, spot origin, double unit)
{
    const spot p = {origin.x + unit * hexadecimal((*code)[0]),
                    origin.y - unit * (hexadecimal((*code)[1]) - BASELINE)};
    *code += 2;
    return p;
}

static void draw_arc(canvas *c, spot from, spot control, spot to, double thickness)
{
    spot pen = from;
    for (int k = 1; k <= ARC_PIECES; k++) {
        const double t = (double)k / ARC_PIECES;
        const double s = 1 - t;
        const spot next = {s * s * from.x + 2 * s * t * control.x + t * t * to.x,
                           s * s * from.y + 2 * s * t * control.y + t * t * to.y};
        draw_line(c, pen, next, thickness);
        pen = next;
    }
}

static void draw_glyph(canvas *c, const char *code, spot origin, double unit)
{
    while (code && *code) {
        code += *code == ' ';
        for (spot pen = take_point(&code, origin, unit); *code && *code != ' ';) {
            const bool curved = *code == '~';
            code += curved;
            const spot control = curved ? take_point(&code, origin, unit) : pen;
            const spot next = take_point(&code, origin, unit);
            draw_arc(c, pen, control, next, 1.25 * unit);
            pen = next;
        }
    }
}

void draw_text(canvas *c, spot at, anchor where, double height, const char *text)
{
    const double unit = height / DIGIT_HEIGHT;
    int width = -GAP;
    for (const char *t = text; *t; t++)
        width += GLYPHS[*t & 127].width + GAP;
    spot origin = {at.x - unit * width * (int)where / 2, round(at.y + height / 2)};
    for (const char *t = text; *t; t++) {
        draw_glyph(c, GLYPHS[*t & 127].strokes, origin, unit);
        origin.x += unit * (GLYPHS[*t & 127].width + GAP);
    }
}
