/* QAPLIB (Burkard, Karisch and Rendl): n; an n×n matrix over objects; an n×n matrix over positions.
 * Each position takes one object. Some files give the distances first; they are not swapped, so
 * that a placement reads as the permutation that QAPLIB defines. */
#include "io/matrix.h"

double weber_count_qaplib(double n, double m) { return 1 + 2 * n * n; }

void weber_read_qaplib(WeberInput *input, WeberSite *site) {
  const guint n = weber_matrix_read_size(input, WEBER_KIND_OBJECT);
  if (!weber_matrix_add_items(input, site, n, n, 1))
    return;
  for (guint position = 0; position < n; position++)
    weber_site_set_number(site, WEBER_KIND_POSITION, position, WEBER_FIELD_CAPACITY, 1);
  weber_matrix_read_flows(input, site, 1, FALSE);
}
