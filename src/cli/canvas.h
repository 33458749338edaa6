/* Pixels, and what can be drawn on them. y runs downwards. */
#ifndef CLI_CANVAS_H
#define CLI_CANVAS_H

#include "common.h"

typedef struct {
    uint8_t red, green, blue;
} colour;

typedef struct {
    int width, height;
    colour *pixels;
} canvas;

typedef struct {
    double x, y;
} spot;

/* A white one. */
canvas canvas_create(int width, int height);
void canvas_clear(canvas *c);

outcome canvas_write_png(const canvas *c, const char *path);

/* From dark blue at 0 to pale yellow at 1, in steps that look equal. */
colour colour_map(double share);

/* Dark ink with smooth edges. Whole coordinates are the centres of pixels. */
void draw_line(canvas *c, spot from, spot to, double thickness);

/* The text's left end, middle or right end is at `at.x`, and its digits are centred on `at.y`. */
typedef enum { LEFT_END, MIDDLE, RIGHT_END } anchor;

/* `height` is that of a digit. The font has just the characters that pictures need. */
void draw_text(canvas *c, spot at, anchor where, double height, const char *text);

#endif
