/* Two threads burn the same cells, for the thread sanitizer, which cannot see into OpenMP. They must get the same bits. */
#include <pthread.h>
#include <string.h>

#include "splitburn.h"

#define CELLS 8

static void *burn(void *result) {
  double(*fractions)[SPLITBURN_SPECIES] = result, density[CELLS], temperature[CELLS], release[CELLS];
  for (int i = 0; i < CELLS; i++) {
    for (int s = 0; s < SPLITBURN_SPECIES; s++) fractions[i][s] = strcmp(splitburn_species[s], "c12") == 0;
    density[i] = 1e7;
    temperature[i] = 1e9 + 5e8 * i;
  }
  splitburn_workspace *workspace = splitburn_create();
  const int failures = splitburn_burn_cells(workspace, CELLS, density, 1e-4, temperature, *fractions, release, NULL, NULL);
  splitburn_destroy(workspace);
  return failures ? NULL : result;
}

int main(void) {
  static double results[2][CELLS][SPLITBURN_SPECIES];
  pthread_t other;
  void *of_other;
  pthread_create(&other, NULL, burn, results[0]);
  void *own = burn(results[1]);
  pthread_join(other, &of_other);
  return !own || !of_other || memcmp(results[0], results[1], sizeof results[0]) != 0;
}
