/* Quadratic semi-assignment (Silva, Coelho and Darvish 2021): n, m, a factor for the flows; n×n
 * flows; m×m distances; n×m placement costs. */
#include "io/matrix.h"

double weber_count_qsap(double n, double m) { return 3 + n * n + m * m + n * m; }

void weber_read_qsap(WeberInput *input, WeberSite *site) {
  const guint n = weber_matrix_read_size(input, WEBER_KIND_OBJECT);
  const guint m = weber_matrix_read_size(input, WEBER_KIND_POSITION);
  const double factor = weber_input_read_number(input);
  if (weber_matrix_add_items(input, site, n, m, 1))
    weber_matrix_read_flows(input, site, factor, TRUE);
}
