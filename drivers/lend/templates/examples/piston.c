/* A piston drives a detonation into carbon and oxygen: Lagrangian hydro, and a burn on OpenMP's threads after each step.
 *
 *   cc -O2 -fopenmp -I. splitburn.c examples/piston.c -lm -o piston && ./piston
 */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "splitburn.h"

#define CELLS 100

static const double width = 1e5, fuel_density = 1e8, piston = 9e8, end_time = 6e-3;
static double position[CELLS + 1], velocity[CELLS + 1], density[CELLS], viscosity[CELLS];
static double fractions[CELLS][SPLITBURN_SPECIES];
static splitburn_state state[CELLS];
static char memos[CELLS][SPLITBURN_MEMO_BYTES];

static void require(int status) {
  if (status == SPLITBURN_DONE) return;
  fprintf(stderr, "%s\n", splitburn_message(status));
  exit(1);
}

/* Von Neumann and Richtmyer's scheme, between the piston and a wall. Returns the step that it took. */
static double move(double longest) {
  const double mass = fuel_density * width;
  double step = longest;
  for (int i = 0; i < CELLS; i++) {
    const double closing = fmax(velocity[i] - velocity[i + 1], 0);
    viscosity[i] = density[i] * closing * (0.5 * state[i].sound_speed + closing);
    step = fmin(step, 0.2 * (position[i + 1] - position[i]) / (state[i].sound_speed + 2 * closing));
  }
  for (int i = 1; i < CELLS; i++)
    velocity[i] += step * (state[i - 1].pressure + viscosity[i - 1] - state[i].pressure - viscosity[i]) / mass;
  for (int i = 0; i <= CELLS; i++) position[i] += step * velocity[i];
  for (int i = 0; i < CELLS; i++) {
    state[i].energy -= step * (state[i].pressure + viscosity[i]) * (velocity[i + 1] - velocity[i]) / mass;
    density[i] = mass / (position[i + 1] - position[i]);
  }
  return step;
}

static void burn(splitburn_workspace *workspace, int i, double step) {
  require(splitburn_eos_from_energy(workspace, density[i], fractions[i], &state[i]));
  if (state[i].temperature < 5e8 || viscosity[i] > 0.2 * state[i].pressure) return;
  double release;
  require(splitburn_burn(workspace, density[i], step, &state[i].temperature, fractions[i], &release, memos[i]));
  state[i].energy += release;
  require(splitburn_eos_from_energy(workspace, density[i], fractions[i], &state[i]));
}

int main(void) {
  double time = 0, step = 0;
  velocity[0] = piston;
#pragma omp parallel
  {
    splitburn_workspace *workspace = splitburn_create();
    if (!workspace) exit(1);
#pragma omp for
    for (int i = 0; i < CELLS; i++) {
      for (int s = 0; s < SPLITBURN_SPECIES; s++)
        fractions[i][s] = strcmp(splitburn_species[s], "c12") && strcmp(splitburn_species[s], "o16") ? 0 : 0.5;
      position[i + 1] = (i + 1) * width;
      density[i] = fuel_density;
      state[i].temperature = 3e8;
      require(splitburn_eos_from_temperature(workspace, density[i], fractions[i], &state[i]));
    }
    while (time < end_time) {
#pragma omp barrier
#pragma omp single
      time += step = move(end_time - time);
#pragma omp for schedule(dynamic)
      for (int i = 0; i < CELLS; i++) burn(workspace, i, step);
    }
    splitburn_destroy(workspace);
  }
  int burnt = 0;
  while (burnt < CELLS && state[burnt].temperature > 3e9) burnt++;
  printf("front %.3e cm/s, ash %.3e K\n", burnt * width / end_time, state[burnt / 2].temperature);
  return 0;
}
