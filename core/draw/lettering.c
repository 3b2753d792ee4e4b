#include "draw/lettering.h"

#include "draw/shapes.h"

#define MOST_LABELS 20000
#define MOST_CHARACTERS 200
#define DEFAULT_FAMILY "Cantarell, sans-serif"

static const struct {
  double size, height, baseline;
  PangoWeight weight;
} faces[WEBER_N_FACES] = {
    [WEBER_FACE_BODY] = {12, 16, 12, PANGO_WEIGHT_NORMAL},
    [WEBER_FACE_STRONG] = {12, 16, 12, PANGO_WEIGHT_BOLD},
    [WEBER_FACE_SMALL] = {11, 14, 11, PANGO_WEIGHT_NORMAL},
    [WEBER_FACE_TITLE] = {14, 20, 15, PANGO_WEIGHT_BOLD},
};

struct WeberLettering {
  PangoContext *context;
  PangoFontDescription *fonts[WEBER_N_FACES];
  GHashTable *labels; /* by face, width and text */
  GString *key;
};

static void free_label(gpointer data) {
  WeberLabel *label = data;
  g_object_unref(label->layout);
  g_free(label);
}

static WeberLettering *lettering_new(PangoFontMap *fonts, const char *family, gboolean hinted) {
  WeberLettering *lettering = g_new0(WeberLettering, 1);
  lettering->context = pango_font_map_create_context(fonts);
  cairo_font_options_t *options = cairo_font_options_create();
  cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
  cairo_font_options_set_hint_metrics(options,
                                      hinted ? CAIRO_HINT_METRICS_ON : CAIRO_HINT_METRICS_OFF);
  cairo_font_options_set_hint_style(options,
                                    hinted ? CAIRO_HINT_STYLE_SLIGHT : CAIRO_HINT_STYLE_NONE);
  pango_cairo_context_set_font_options(lettering->context, options);
  cairo_font_options_destroy(options);
  pango_context_set_round_glyph_positions(lettering->context, hinted);

  for (guint face = 0; face < WEBER_N_FACES; face++) {
    PangoFontDescription *font = lettering->fonts[face] = pango_font_description_new();
    pango_font_description_set_family(font, family ? family : DEFAULT_FAMILY);
    pango_font_description_set_absolute_size(font, faces[face].size * PANGO_SCALE);
    pango_font_description_set_weight(font, faces[face].weight);
  }
  lettering->labels = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, free_label);
  lettering->key = g_string_new(NULL);
  return lettering;
}

WeberLettering *weber_lettering_new(void) {
  return lettering_new(pango_cairo_font_map_get_default(), NULL, FALSE);
}

WeberLettering *weber_lettering_new_for_screen(const char *family) {
  g_autoptr(PangoFontMap) fonts = pango_cairo_font_map_new();
  return lettering_new(fonts, family, TRUE);
}

void weber_lettering_free(WeberLettering *lettering) {
  g_hash_table_unref(lettering->labels);
  g_string_free(lettering->key, TRUE);
  for (guint face = 0; face < WEBER_N_FACES; face++)
    pango_font_description_free(lettering->fonts[face]);
  g_object_unref(lettering->context);
  g_free(lettering);
}

void weber_lettering_trim(WeberLettering *lettering) {
  if (g_hash_table_size(lettering->labels) > MOST_LABELS)
    g_hash_table_remove_all(lettering->labels);
}

/* A `width` of 0 leaves the text whole. */
static WeberLabel *shape(WeberLettering *lettering, const char *text, WeberFace face, guint width) {
  g_autofree char *line = g_utf8_make_valid(text, -1);
  if (g_utf8_strlen(line, -1) > MOST_CHARACTERS)
    *g_utf8_offset_to_pointer(line, MOST_CHARACTERS) = '\0';
  g_strdelimit(line, "\n\r\t", ' ');

  WeberLabel *label = g_new(WeberLabel, 1);
  label->layout = pango_layout_new(lettering->context);
  pango_layout_set_font_description(label->layout, lettering->fonts[face]);
  pango_layout_set_single_paragraph_mode(label->layout, TRUE);
  pango_layout_set_auto_dir(label->layout, FALSE);
  pango_layout_set_text(label->layout, line, -1);
  if (width > 0) {
    pango_layout_set_width(label->layout, (int)width * PANGO_SCALE);
    pango_layout_set_ellipsize(label->layout, PANGO_ELLIPSIZE_END);
  }
  int pixels;
  pango_layout_get_pixel_size(label->layout, &pixels, NULL);
  label->width = pixels;
  label->height = faces[face].height;
  label->top =
      faces[face].baseline - pango_units_to_double(pango_layout_get_baseline(label->layout));
  return label;
}

static const WeberLabel *look_up(WeberLettering *lettering, const char *text, WeberFace face,
                                 guint width) {
  const char prefix[] = {(char)('a' + face), (char)('0' + width / 64 % 64),
                         (char)('0' + width % 64), '\0'};
  g_string_append(g_string_assign(lettering->key, prefix), text);
  WeberLabel *label = g_hash_table_lookup(lettering->labels, lettering->key->str);
  if (!label) {
    label = shape(lettering, text, face, width);
    g_hash_table_insert(lettering->labels, g_strdup(lettering->key->str), label);
  }
  return label;
}

const WeberLabel *weber_lettering_get(WeberLettering *lettering, const char *text, WeberFace face,
                                      double max_width) {
  const WeberLabel *whole = look_up(lettering, text, face, 0);
  if (whole->width <= max_width)
    return whole;
  /* Widths go in steps, so that zooming does not shape every name anew in every frame. */
  guint width = (guint)CLAMP(max_width - 1, 0, 4000) / 4 * 4;
  const WeberLabel *cut = look_up(lettering, text, face, MAX(width, 4));
  return cut->width <= max_width ? cut : look_up(lettering, "", face, 0);
}

void weber_label_paint(const WeberLabel *label, cairo_t *cr, double x, double y,
                       WeberColour colour) {
  weber_set_colour(cr, colour);
  cairo_move_to(cr, round(x), round(y) + label->top);
  pango_cairo_show_layout(cr, label->layout);
  cairo_new_path(cr);
}

void weber_label_paint_centred(const WeberLabel *label, cairo_t *cr, WeberPoint centre,
                               WeberColour colour) {
  weber_label_paint(label, cr, centre.x - label->width / 2, centre.y - label->height / 2, colour);
}

void weber_captions_paint(const GArray *captions, cairo_t *cr, const WeberPalette *palette) {
  for (guint i = 0; i < captions->len; i++) {
    const WeberCaption *caption = &g_array_index(captions, WeberCaption, i);
    WeberRect rect = caption->rect;
    if (caption->halo) {
      weber_fill_rounded(cr, (WeberRect){rect.x - 3, rect.y, rect.width + 6, rect.height}, 5,
                         weber_colour_fade(palette->background, 0.78));
    }
    weber_label_paint(caption->label, cr, rect.x, rect.y, caption->colour);
  }
}
