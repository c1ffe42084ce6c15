/* Burns the cells of a file with an exported burner, on OpenMP's threads if it is built with them.
 *
 *   driver IN OUT PASSES BURNS
 *
 * Each cell is doubles: its duration, density, temperature and mass fractions. It comes back with its status and its
 * energy release in place of the first two. With BURNS above 1, it is burnt so many times in a row, with a memo.
 * It prints the best seconds of a pass, and the steps of all.
 */
#define _POSIX_C_SOURCE 199309L
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "splitburn.h"

#define LENGTH (3 + SPLITBURN_SPECIES)

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec + 1e-9 * time.tv_nsec;
}

static void burn(splitburn_workspace *workspace, const double *cell, double *result, int burns) {
  /* A memo need not be aligned. */
  char memo[1 + SPLITBURN_MEMO_BYTES] = {0};
  memcpy(result, cell, LENGTH * sizeof *cell);
  for (int i = 0; i < burns; i++)
    result[0] = splitburn_burn(workspace, cell[1], cell[0], &result[2], &result[3], &result[1], burns > 1 ? memo + 1 : NULL);
}

int main(int count, char **args) {
  FILE *in = count == 5 ? fopen(args[1], "rb") : NULL;
  if (!in) return 2;
  fseek(in, 0, SEEK_END);
  const size_t bytes = ftell(in);
  const int cells = bytes / (LENGTH * sizeof(double)), passes = atoi(args[3]), burns = atoi(args[4]);
  double *given = malloc(bytes), *results = malloc(bytes), best = 1e300, began = 0, steps = 0;
  rewind(in);
  if (fread(given, 1, bytes, in) != bytes) return 2;
  fclose(in);
#ifdef _OPENMP
#pragma omp parallel reduction(+ : steps)
#endif
  {
    splitburn_workspace *workspace = splitburn_create();
    for (int pass = 0; pass < passes; pass++) {
#ifdef _OPENMP
#pragma omp single
#endif
      began = now();
#ifdef _OPENMP
#pragma omp for schedule(dynamic, 4)
#endif
      for (int i = 0; i < cells; i++) burn(workspace, &given[i * LENGTH], &results[i * LENGTH], burns);
#ifdef _OPENMP
#pragma omp single
#endif
      if (now() - began < best) best = now() - began;
    }
    splitburn_work work;
    splitburn_work_done(workspace, &work);
    steps += work.steps;
    splitburn_destroy(workspace);
  }
  FILE *out = fopen(args[2], "wb");
  if (!out || fwrite(results, 1, bytes, out) != bytes || fclose(out)) return 2;
  printf("%.9g %.0f\n", best, steps);
  free(given);
  free(results);
  return 0;
}
