/* Generalised quadratic assignment (Cordeau, Gaudioso, Laporte and Moccia 2006): a qsap file, then
 * n sizes and m capacities. */
#include "io/matrix.h"

double weber_count_gqap(double n, double m) { return weber_count_qsap(n, m) + n + m; }

void weber_read_gqap(WeberInput *input, WeberSite *site) {
  weber_read_qsap(input, site);
  weber_matrix_read_capacities(input, site);
}
