#include "report/report.h"

#include "base/numbers.h"
#include "draw/shapes.h"
#include "report/pictures.h"
#include "report/wording.h"
#include "sheets/import.h"

#include <glib/gi18n-lib.h>

#define MOST_ROWS 1000U
#define MOST_FLOWS 15U
#define MOST_FAULTS 8U
#define CARD_HEIGHT 100.0
#define CARD_GAP 14.0
#define CARD_PADDING 14.0
#define CAPTION_HEIGHT 50.0
#define LEAST_MAP_HEIGHT 380.0
#define LEAST_CHART_HEIGHT 240.0

G_GNUC_PRINTF(3, 4)
static void add_words(WeberPages *pages, WeberTypeface face, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  g_autofree char *text = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  weber_pages_add_text(pages, text, face);
}

static gboolean is_feasible(const WeberEvaluation *evaluation) {
  return weber_evaluation_count_faults(evaluation) == 0;
}

static gboolean is_proven_optimal(const WeberFindings *findings) {
  return is_feasible(findings->evaluation) && findings->proof &&
         weber_result_get_status(findings->proof) == WEBER_STATUS_OPTIMAL &&
         weber_same_cost(weber_findings_cost(findings), weber_findings_bound(findings));
}

static const char *baseline_name(const WeberFindings *findings) {
  return weber_site_get_name(findings->site, WEBER_KIND_SCENARIO,
                             weber_site_get_baseline(findings->site));
}

/* Five digits are enough for a headline, and the table of costs shows no more. */
static double rounded(double value, double (*rounding)(double)) {
  const double scale = pow(10, fmax(4 - floor(log10(fmax(fabs(value), 1e-100))), 0));
  return rounding(value * scale) / scale;
}

typedef struct {
  const char *label;
  char *figure;
  char *remark; /* may be NULL */
  WeberColour colour;
} Card;

static Card cost_card(const WeberFindings *findings, const WeberPalette *palette) {
  const char *unit = weber_site_get_text(findings->site, WEBER_TEXT_COST_UNIT);
  return (Card){_("Cost"),
                g_strdup(weber_readable_text(rounded(weber_findings_cost(findings), round)).text),
                g_strconcat(unit, *unit ? " " : "", _("in all"), NULL), palette->text};
}

static Card saving_card(const WeberFindings *findings, const WeberPalette *palette) {
  const double cost = weber_findings_cost(findings);
  const double before = weber_evaluation_get_cost(findings->baseline, WEBER_PART_TOTAL);
  const double saving = weber_same_cost(cost, before) ? 0 : before - cost;
  return (Card){saving < 0 ? _("Extra cost") : _("Saving"),
                g_strdup(weber_readable_text(rounded(fabs(saving), round)).text),
                weber_describe_saving(findings->site, cost, before),
                saving > 0 ? palette->good : palette->text};
}

static Card proof_card(const WeberFindings *findings, const WeberPalette *palette) {
  const guint n_faults = weber_evaluation_count_faults(findings->evaluation);
  const double cost = weber_findings_cost(findings);
  const double bound = weber_findings_bound(findings);
  if (n_faults > 0)
    return (Card){_("Certificate"), g_strdup(_("Not feasible")),
                  g_strdup_printf(ngettext("%u fault", "%u faults", n_faults), n_faults),
                  palette->bad};
  if (is_proven_optimal(findings))
    return (Card){_("Certificate"), g_strdup(_("Optimal")), g_strdup(_("no placement costs less")),
                  palette->good};
  if (!(cost > bound))
    return (Card){_("Certificate"), g_strdup(_("None")), g_strdup(_("no bound is proven")),
                  palette->text};
  g_autofree char *gap = weber_describe_difference(cost, bound, ceil);
  /* Translators: as in “Within 0.4%”, above the words “of the best possible”. */
  return (Card){_("Certificate"), g_strdup_printf(_("Within %s"), gap),
                g_strdup(_("of the best possible")), palette->text};
}

static void show_on_card(const WeberPages *pages, WeberRect card, double y, const char *text,
                         WeberTypeface face, WeberColour colour) {
  g_autoptr(PangoLayout) shaped =
      weber_pages_shape(pages, text ? text : "", face, card.width - 2 * CARD_PADDING, 1);
  weber_pages_show(pages, shaped, card.x + CARD_PADDING, card.y + y, colour);
}

static void add_cards(WeberPages *pages, const WeberFindings *findings) {
  const WeberPalette *palette = pages->palette;
  Card cards[3];
  guint n_cards = 0;
  cards[n_cards++] = cost_card(findings, palette);
  if (findings->baseline && is_feasible(findings->evaluation))
    cards[n_cards++] = saving_card(findings, palette);
  cards[n_cards++] = proof_card(findings, palette);
  const double width = (WEBER_TEXT_WIDTH + CARD_GAP) / n_cards - CARD_GAP;
  for (guint i = 0; i < n_cards; i++) {
    const WeberRect card = {WEBER_PAGE_MARGIN + i * (width + CARD_GAP), pages->y + 6, width,
                            CARD_HEIGHT};
    weber_paint_plate(pages->cr, card, 8, palette->background, palette->grid, 1);
    show_on_card(pages, card, 12, cards[i].label, WEBER_TYPEFACE_NOTE, palette->dim_text);
    show_on_card(pages, card, 32, cards[i].figure, WEBER_TYPEFACE_FIGURE, cards[i].colour);
    show_on_card(pages, card, 68, cards[i].remark, WEBER_TYPEFACE_BODY, palette->text);
    g_free(cards[i].figure);
    g_free(cards[i].remark);
  }
  pages->y += CARD_HEIGHT + 24;
}

static void add_faults(WeberPages *pages, const WeberEvaluation *evaluation) {
  const guint n_faults = weber_evaluation_count_faults(evaluation);
  weber_pages_add_text(pages,
                       _("This placement cannot be carried out as it is, and its cost leaves out "
                         "whatever is forbidden or not placed:"),
                       WEBER_TYPEFACE_STRONG);
  for (guint fault = 0; fault < MIN(n_faults, MOST_FAULTS); fault++) {
    g_autofree char *sentence =
        weber_as_sentence(weber_evaluation_get_fault(evaluation, fault, NULL, NULL));
    pages->y -= 6;
    add_words(pages, WEBER_TYPEFACE_BODY, "•  %s", sentence);
  }
  if (n_faults > MOST_FAULTS)
    add_words(
        pages, WEBER_TYPEFACE_NOTE,
        ngettext("There is %u more fault.", "There are %u more faults.", n_faults - MOST_FAULTS),
        n_faults - MOST_FAULTS);
}

static void add_certificate(WeberPages *pages, const WeberFindings *findings) {
  const double cost = weber_findings_cost(findings);
  const double bound = weber_findings_bound(findings);
  if (!is_feasible(findings->evaluation)) {
    add_faults(pages, findings->evaluation);
  } else if (is_proven_optimal(findings)) {
    add_words(pages, WEBER_TYPEFACE_BODY,
              _("This placement keeps every capacity and rule, and it is the best possible: the "
                "solver “%s” has proven that no other placement costs less."),
              weber_result_get_solver(findings->proof));
  } else if (cost > bound) {
    g_autofree char *least = weber_describe_cost(findings->site, rounded(bound, floor));
    g_autofree char *gap = weber_describe_cost(findings->site, rounded(cost - bound, ceil));
    add_words(pages, WEBER_TYPEFACE_BODY,
              _("This placement keeps every capacity and rule. The solver “%s” has proven that no "
                "placement costs less than %s, so a better one could save %s at most."),
              weber_result_get_solver(findings->proof), least, gap);
  } else {
    weber_pages_add_text(pages,
                         _("This placement keeps every capacity and rule. No solver has proven how "
                           "close it is to the best possible, so a cheaper one may exist."),
                         WEBER_TYPEFACE_BODY);
  }
}

static void draw_framed(cairo_t *cr, WeberRect area, const WeberPalette *palette,
                        gconstpointer subject) {
  cairo_save(cr);
  weber_path_rounded(cr, area, 8);
  cairo_clip(cr);
  weber_subject_draw(cr, area, palette, subject);
  cairo_restore(cr);
  weber_path_rounded(cr, area, 8);
  weber_stroke(cr, palette->grid, 1);
}

/* A map shrinks a little rather than leave a gap on the page. */
static void add_map(WeberPages *pages, const WeberSubject *subject, const char *heading,
                    double below) {
  const double wanted = weber_subject_height(subject, WEBER_TEXT_WIDTH);
  if (heading)
    weber_pages_add_heading(pages, heading, fmin(wanted, LEAST_MAP_HEIGHT));
  const double room = weber_pages_room(pages) - below;
  weber_pages_add_picture(pages, floor(room >= LEAST_MAP_HEIGHT ? fmin(wanted, room) : wanted),
                          draw_framed, subject);
}

/* Returns whether the listing has rows. */
static gboolean add_listing(WeberPages *pages, const WeberFindings *findings, WeberListingKind kind,
                            const char *heading) {
  const gboolean flows = kind == WEBER_LISTING_FLOWS;
  g_autoptr(WeberListing) listing =
      weber_listing_new(findings, kind, flows ? MOST_FLOWS : MOST_ROWS, TRUE);
  if (listing->n_rows == 0)
    return FALSE;
  weber_pages_add_heading(pages, heading, weber_table_opening_height(listing));
  weber_pages_add_table(pages, listing);
  if (listing->n_omitted > 0 && !flows)
    add_words(pages, WEBER_TYPEFACE_NOTE,
              ngettext("There is %u more row. An export as a workbook or CSV has them all.",
                       "There are %u more rows. An export as a workbook or CSV has them all.",
                       listing->n_omitted),
              listing->n_omitted);
  return TRUE;
}

static void add_costs(WeberPages *pages, const WeberFindings *findings) {
  add_listing(pages, findings, WEBER_LISTING_COSTS,
              findings->baseline ? _("Costs and savings") : _("Costs"));
  if (!findings->before)
    weber_pages_add_text(pages,
                         _("The site has no baseline that says where objects stand today, so there "
                           "are no savings or moves to show."),
                         WEBER_TYPEFACE_NOTE);
  else if (!findings->baseline)
    add_words(pages, WEBER_TYPEFACE_NOTE,
              _("The baseline “%s” does not place every object, so there are no savings to show."),
              baseline_name(findings));
  else if (!is_feasible(findings->baseline))
    add_words(pages, WEBER_TYPEFACE_NOTE,
              _("The baseline “%s” is not feasible, and its cost leaves out whatever is forbidden: "
                "%s"),
              baseline_name(findings),
              weber_evaluation_get_fault(findings->baseline, 0, NULL, NULL));
}

static void add_chart(WeberPages *pages, const WeberSubject *subject, const char *caption) {
  if (weber_subject_lack(subject))
    return;
  weber_pages_add_heading(pages, weber_picture_label(subject->picture),
                          LEAST_CHART_HEIGHT + CAPTION_HEIGHT);
  const double height = floor(fmin(weber_subject_height(subject, WEBER_TEXT_WIDTH),
                                   weber_pages_room(pages) - CAPTION_HEIGHT));
  weber_pages_add_picture(pages, height, weber_subject_draw, subject);
  weber_pages_add_text(pages, caption, WEBER_TYPEFACE_NOTE);
}

static void add_solvers(WeberPages *pages, const WeberFindings *findings) {
  if (!add_listing(pages, findings, WEBER_LISTING_SOLVERS, _("Solver comparison")))
    return;
  g_autoptr(GString) declined = g_string_new(NULL);
  for (guint i = 0; i < findings->results->len; i++) {
    const WeberResult *result = findings->results->pdata[i];
    if (weber_result_get_status(result) == WEBER_STATUS_DECLINED)
      g_string_append_printf(declined, "%s%s", declined->len ? ", " : "",
                             weber_result_get_solver(result));
  }
  g_autofree char *others = g_strdup_printf(_("Not suited to this site: %s."), declined->str);
  add_words(pages, WEBER_TYPEFACE_NOTE, "%s %s",
            _("Each solver ran until it was done or its own time was up. A bound is a cost below "
              "which it has proven that no placement lies."),
            declined->len ? others : "");
  if (findings->results->len > 1)
    add_chart(pages, &(WeberSubject){findings, WEBER_PICTURE_SOLVERS},
              _("The least cost that each of the best solvers had found by each moment."));
}

static void add_opening(WeberPages *pages, const WeberFindings *findings, guint n_moves) {
  g_autofree char *summary = weber_site_summary(findings->site);
  g_autoptr(GDateTime) now = g_date_time_new_now_local();
  g_autofree char *date = g_date_time_format(now, "%F");
  weber_pages_add_text(pages, findings->title, WEBER_TYPEFACE_TITLE);
  pages->y -= 6;
  add_words(pages, WEBER_TYPEFACE_NOTE, "%s · %s · %s", _("Placement report"), date, summary);
  add_cards(pages, findings);
  add_certificate(pages, findings);
  pages->y += 6;
  add_map(pages, &(WeberSubject){findings, WEBER_PICTURE_MAP}, NULL, CAPTION_HEIGHT);
  g_autofree char *marked =
      n_moves ? g_strdup_printf(ngettext("%u object moves from where it stands in “%s”, and is "
                                         "marked.",
                                         "%u objects move from where they stand in “%s”, and are "
                                         "marked.",
                                         n_moves),
                                n_moves, baseline_name(findings))
      : findings->baseline ? g_strdup(_("No object moves."))
                           : g_strdup("");
  add_words(pages, WEBER_TYPEFACE_NOTE, "%s %s", _("Heavier flows have wider lines."), marked);
}

static void add_notes(WeberPages *pages, const WeberSite *site) {
  g_auto(GStrv) paragraphs = g_strsplit(weber_site_get_text(site, WEBER_TEXT_NOTES), "\n\n", 50);
  if (*paragraphs)
    weber_pages_add_heading(pages, _("Notes on the site"), 2 * CAPTION_HEIGHT);
  for (char **paragraph = paragraphs; *paragraph; paragraph++)
    weber_pages_add_text(pages, g_strstrip(*paragraph), WEBER_TYPEFACE_BODY);
}

WeberPages *weber_report_new(const WeberFindings *findings, GError **error) {
  if (!findings->placed) {
    g_set_error_literal(error, WEBER_ERROR, WEBER_ERROR_INVALID, weber_findings_lack(findings));
    return NULL;
  }
  guint n_moves = 0;
  for (guint object = 0; object < weber_site_count(findings->site, WEBER_KIND_OBJECT); object++)
    n_moves += weber_findings_moves(findings, object);
  WeberPages *pages = weber_pages_new();
  add_opening(pages, findings, n_moves);
  add_costs(pages, findings);
  add_listing(pages, findings, WEBER_LISTING_MOVES, _("Moves"));
  if (n_moves > 0)
    add_map(pages, &(WeberSubject){findings, WEBER_PICTURE_BASELINE},
            weber_picture_label(WEBER_PICTURE_BASELINE), 0);
  if (!findings->baseline)
    add_listing(pages, findings, WEBER_LISTING_PLACES, _("Placement"));
  add_listing(pages, findings, WEBER_LISTING_LOADS, _("Load of each position"));
  add_listing(pages, findings, WEBER_LISTING_FLOWS, _("Heaviest flows"));
  add_chart(pages, &(WeberSubject){findings, WEBER_PICTURE_FLOWS},
            _("Each point is one of the heaviest flows. A good placement keeps the upper right "
              "empty, where heavy flows travel far."));
  add_solvers(pages, findings);
  add_notes(pages, findings->site);
  weber_pages_finish(pages, findings->title);
  return pages;
}
