#include "canvas.h"

#include <png.h>

canvas canvas_create(int width, int height)
{
    const canvas c = {width, height, allocate((int64_t)width * height, sizeof(colour))};
    memset(c.pixels, UINT8_MAX, (size_t)width * (size_t)height * sizeof(colour));
    return c;
}

void canvas_clear(canvas *c)
{
    free(c->pixels);
}

outcome canvas_write_png(const canvas *c, const char *path)
{
    png_image image = {.version = PNG_IMAGE_VERSION,
                       .width = (png_uint_32)c->width,
                       .height = (png_uint_32)c->height,
                       .format = PNG_FORMAT_RGB};
    png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(image);
    SCOPED uint8_t *bytes = allocate((int64_t)size, 1);
    REQUIRE(png_image_write_to_memory(&image, bytes, &size, 0, c->pixels, 0, NULL), FAILED,
            "cannot encode \"%s\": %s", path, image.message);
    CALL(lsbp_file_write((int64_t)size, bytes, path));
    return DONE;
}

static double within_unit(double x)
{
    return fmin(fmax(x, 0), 1);
}

static uint8_t encode_srgb(double light)
{
    const double level = light <= 0.0031308 ? 12.92 * light : 1.055 * pow(light, 1 / 2.4) - 0.055;
    return (uint8_t)lround(UINT8_MAX * within_unit(level));
}

/* A helix in Ottosson's Oklab space, where distance is perceived difference. Lightness and hue rise
 * linearly at a constant chroma, so its speed is constant and it also prints well in grey. */
colour colour_map(double share)
{
    const double chroma = 0.14;
    const double lightness = 0.27 + 0.68 * within_unit(share);
    const double hue = (280 + 187 * within_unit(share)) * M_PI / 180;
    const double a = chroma * cos(hue);
    const double b = chroma * sin(hue);
    const double l = pow(lightness + 0.3963377774 * a + 0.2158037573 * b, 3);
    const double m = pow(lightness - 0.1055613458 * a - 0.0638541728 * b, 3);
    const double s = pow(lightness - 0.0894841775 * a - 1.2914855480 * b, 3);
    return (colour){encode_srgb(4.0767416621 * l - 3.3077115913 * m + 0.2309699292 * s),
                    encode_srgb(-1.2684380046 * l + 2.6097574011 * m - 0.3413193965 * s),
                    encode_srgb(-0.0041960863 * l - 0.7034186147 * m + 1.7076147010 * s)};
}

static double distance_to_segment(spot p, spot from, spot to)
{
    const spot d = {to.x - from.x, to.y - from.y};
    const double along =
        within_unit(((p.x - from.x) * d.x + (p.y - from.y) * d.y) / (d.x * d.x + d.y * d.y));
    return hypot(p.x - from.x - along * d.x, p.y - from.y - along * d.y);
}

/* The darker of the old and the new stays, so that joints get no blots. */
static void darken(uint8_t *channel, double cover)
{
    const double ink = 32;
    *channel = (uint8_t)fmin(*channel, UINT8_MAX + cover * (ink - UINT8_MAX));
}

void draw_line(canvas *c, spot from, spot to, double thickness)
{
    const double reach = thickness / 2 + 0.5;
    const int left = (int)fmax(fmin(from.x, to.x) - reach, 0);
    const int top = (int)fmax(fmin(from.y, to.y) - reach, 0);
    const int right = (int)fmin(fmax(from.x, to.x) + reach, c->width - 1);
    const int bottom = (int)fmin(fmax(from.y, to.y) + reach, c->height - 1);
    for (int y = top; y <= bottom; y++)
        for (int x = left; x <= right; x++) {
            const double cover = within_unit(reach - distance_to_segment((spot){x, y}, from, to));
            colour *const pixel = &c->pixels[y * c->width + x];
            darken(&pixel->red, cover);
            darken(&pixel->green, cover);
            darken(&pixel->blue, cover);
        }
}
