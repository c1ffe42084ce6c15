/*
 * The peer of the benchmark: CVODE's BDF on splitburn's own rate tables, with an analytic Jacobian.
 *
 *   driver FILE dense|klu|klu-diagonal RTOL TRACE FIRST_STEP STRIDE SECONDS
 *
 * FILE is written by peer.ts. The absolute tolerance of a species is RTOL * TRACE / A. With FIRST_STEP 1, a burn starts
 * with the step that its zone carries, and with 0 CVODE chooses. Every STRIDE-th burn is done, over and over for
 * SECONDS. It prints the best time for all of them, and then each one's mass fractions; or nothing, if one fails.
 */
#include <cvode/cvode.h>
#include <math.h>
#include <nvector/nvector_serial.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sunlinsol/sunlinsol_dense.h>
#include <sunlinsol/sunlinsol_klu.h>
#include <time.h>

#include "network.h"

#define MOST_STEPS 1000000

static int right_hand_side(sunrealtype t, N_Vector y, N_Vector rate, void *data) {
  return rates_of_change(data, t, N_VGetArrayPointer(y), N_VGetArrayPointer(rate)) ? 0 : 1;
}

static int jacobian(sunrealtype t, N_Vector y, N_Vector rate, SUNMatrix matrix, void *data, N_Vector scratch1,
                    N_Vector scratch2, N_Vector scratch3) {
  Network *net = data;
  differentiate(net, t, N_VGetArrayPointer(y));
  int size = net->unknowns;
  if (SUNMatGetID(matrix) == SUNMATRIX_DENSE) {
    for (int column = 0; column < size; column++)
      for (int e = net->column_start[column]; e < net->column_start[column + 1]; e++)
        SM_ELEMENT_D(matrix, net->entry_row[e], column) = net->entries[e];
    return 0;
  }
  for (int column = 0; column <= size; column++) SM_INDEXPTRS_S(matrix)[column] = net->column_start[column];
  for (int e = 0; e < net->column_start[size]; e++) SM_INDEXVALS_S(matrix)[e] = net->entry_row[e];
  memcpy(SM_DATA_S(matrix), net->entries, net->column_start[size] * sizeof(double));
  return 0;
}

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec + 1e-9 * time.tv_nsec;
}

static int burn(void *cvode, Network *net, const Burn *task, N_Vector y, int uses_first_step) {
  double *values = N_VGetArrayPointer(y);
  memcpy(values, task->abundances, net->species * sizeof(double));
  if (net->heats) values[net->species] = task->temperature[0];
  begin_burn(net, task);
  double reached;
  CVodeReInit(cvode, 0, y);
  CVodeSetInitStep(cvode, uses_first_step ? fmin(task->first_step, task->duration) : 0);
  CVodeSetStopTime(cvode, task->duration);
  return CVode(cvode, task->duration, y, &reached, CV_NORMAL) >= 0;
}

int main(int count, char **args) {
  FILE *file = count == 8 ? fopen(args[1], "rb") : NULL;
  if (!file) return fprintf(stderr, "usage: driver FILE dense|klu|klu-diagonal RTOL TRACE FIRST_STEP STRIDE SECONDS\n"), 2;
  Network *net = read_network(file);
  int burns = read_count(file), size = net->unknowns, uses_first_step = atoi(args[5]), stride = atoi(args[6]);
  Burn *tasks = malloc(burns * sizeof(Burn));
  for (int b = 0; b < burns; b++) tasks[b] = read_burn(file, net);

  SUNContext context;
  SUNContext_Create(NULL, &context);
  N_Vector y = N_VNew_Serial(size, context), absolute = N_VClone(y);
  double relative = atof(args[3]);
  N_VConst(1, y);
  N_VConst(1, absolute);
  for (int s = 0; s < net->species; s++) NV_Ith_S(absolute, s) = relative * atof(args[4]) / net->mass_number[s];
  int is_sparse = strcmp(args[2], "dense") != 0;
  SUNMatrix matrix = is_sparse ? SUNSparseMatrix(size, size, net->column_start[size], CSC_MAT, context)
                               : SUNDenseMatrix(size, size, context);
  SUNLinearSolver solver = is_sparse ? SUNLinSol_KLU(y, matrix, context) : SUNLinSol_Dense(y, matrix, context);
  /* The pattern is all but symmetric, so AMD leaves far less fill than the default ordering. */
  if (is_sparse) SUNLinSol_KLUSetOrdering(solver, 0);
  /* Pivots off the diagonal add fill, and the Newton matrix of a network seldom needs them. */
  if (strcmp(args[2], "klu-diagonal") == 0) SUNLinSol_KLUGetCommon(solver)->tol = 1e-12;
  void *cvode = CVodeCreate(CV_BDF, context);
  CVodeInit(cvode, right_hand_side, 0, y);
  CVodeSVtolerances(cvode, relative, absolute);
  CVodeSetUserData(cvode, net);
  CVodeSetLinearSolver(cvode, solver, matrix);
  CVodeSetJacFn(cvode, jacobian);
  CVodeSetMaxNumSteps(cvode, MOST_STEPS);
  CVodeSetMaxErrTestFails(cvode, 30);
  CVodeSetMaxConvFails(cvode, 30);
  CVodeSetErrFile(cvode, NULL);

  double *results = malloc(burns * net->species * sizeof(double)), best = INFINITY;
  for (double first = now(); best == INFINITY || now() - first < atof(args[7]);) {
    double began = now();
    for (int b = 0; b < burns; b += stride) {
      if (!burn(cvode, net, &tasks[b], y, uses_first_step)) return 0;
      memcpy(results + b * net->species, N_VGetArrayPointer(y), net->species * sizeof(double));
    }
    best = fmin(best, now() - began);
  }
  printf("%.17g\n", best);
  for (int b = 0; b < burns; b += stride)
    for (int s = 0; s < net->species; s++)
      printf("%.17g%c", net->mass_number[s] * results[b * net->species + s], s + 1 < net->species ? ' ' : '\n');
  return 0;
}
