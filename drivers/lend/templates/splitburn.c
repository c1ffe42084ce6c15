/* @TITLE@
 *
 * It was printed from splitburn's TypeScript. A comment above each function says where that is, and docs/method.md
 * explains it. The calls of splitburn.h follow those functions, and the tables come last.
 */
#include "splitburn.h"

#include <math.h>
#include <setjmp.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

/* The burner tells a failed step by NaN, and its exponential rounds by adding and taking away a large number. */
#if defined(__FAST_MATH__) || (defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__)
#error "compile splitburn.c without -ffast-math or -Ofast"
#endif

@BURNER@
const unsigned splitburn_fingerprint = @FINGERPRINT@u;
const char *const splitburn_species[SPLITBURN_SPECIES] = {@NAMES@};
const int splitburn_protons[SPLITBURN_SPECIES] = {@PROTONS@};
const int splitburn_nucleons[SPLITBURN_SPECIES] = {@NUCLEONS@};

/* What a caller's workspace really is. The counts outlast a fresh start of the rest. */
typedef struct {
  splitburn_workspace workspace;
  splitburn_work work;
} counted_workspace;

/* A memo that is zero, damaged or of another network fails its check, and counts as empty. */
typedef struct {
  double next_step;
  uint32_t check;
  uint16_t equilibria[(SPLITBURN_MEMO_BYTES - 12) / 2];
} cell_memo;

#define RECORD_LENGTH (1 + 2 * SPLITBURN_SPECIES)

static uint32_t check_of(const cell_memo *memo) {
  uint32_t halves[2];
  memcpy(halves, &memo->next_step, sizeof halves);
  uint32_t check = ((splitburn_fingerprint ^ halves[0]) * 16777619u ^ halves[1]) * 16777619u;
  for (int i = 0; i < RECORD_LENGTH; i++) check = (check ^ memo->equilibria[i]) * 16777619u;
  return check | 1u;
}

static void recall(splitburn_workspace *w, const void *bytes) {
  cell_memo memo;
  if (bytes) memcpy(&memo, bytes, sizeof memo);
  if (!bytes || memo.check != check_of(&memo)) memset(&memo, 0, sizeof memo);
  w->zone.nextStep = memo.next_step;
  for (int i = 0; i < RECORD_LENGTH; i++) w->zone.equilibria[i] = memo.equilibria[i];
}

static void remember(const splitburn_workspace *w, void *bytes) {
  cell_memo memo = {w->zone.nextStep, 0, {0}};
  for (int i = 0; i < RECORD_LENGTH; i++) memo.equilibria[i] = (uint16_t)w->zone.equilibria[i];
  memo.check = check_of(&memo);
  memcpy(bytes, &memo, sizeof memo);
}

/* Does one of the cell burner's methods. A workspace that runs out of room is left half changed, so it starts afresh. */
static int attempt(splitburn_workspace *w, enum text (*method)(splitburn_workspace *)) {
  if (setjmp(w->escape)) {
    memset(w, 0, sizeof *w);
    initialise(w);
    return SPLITBURN_OUT_OF_ROOM;
  }
  switch (method(w)) {
    case DONE: return SPLITBURN_DONE;
    case BAD_INPUT: return SPLITBURN_BAD_INPUT;
    case NO_TEMPERATURE: return SPLITBURN_NO_TEMPERATURE;
    case LOST_ENTROPY: return SPLITBURN_LOST_ENTROPY;
    default: return SPLITBURN_OUT_OF_STEPS;
  }
}

static void take_cell(splitburn_workspace *w, double density, double temperature, const double *mass_fractions) {
  w->matter.density = density;
  w->matter.temperature = temperature;
  memcpy(w->cell.massFractions, mass_fractions, sizeof w->cell.massFractions);
}

const char *splitburn_message(int status) {
  switch (status) {
    case SPLITBURN_DONE: return "done";
    case SPLITBURN_BAD_INPUT:
      return "a cell needs 1e-12 to 1e12 g/cm^3, 1e3 to 1e11 K, a finite duration from 0, and mass fractions from 0 "
             "that sum to 1 within 1e-3";
    case SPLITBURN_OUT_OF_STEPS: return "the burn took too many steps";
    case SPLITBURN_NO_TEMPERATURE: return "no temperature from 1e3 to 1e11 K has the cell's energy";
    case SPLITBURN_LOST_ENTROPY: return "the burn lost entropy, and did so again with the implicit method";
    case SPLITBURN_OUT_OF_ROOM: return "the burn needed more room than a workspace has";
    default: return "this is no status of splitburn";
  }
}

splitburn_workspace *splitburn_create(void) {
  counted_workspace *counted = (counted_workspace *)calloc(1, sizeof *counted);
  if (!counted) return NULL;
  initialise(&counted->workspace);
  return &counted->workspace;
}

void splitburn_destroy(splitburn_workspace *workspace) { free(workspace); }

int splitburn_burn(splitburn_workspace *w, double density, double duration, double *temperature,
                   double *mass_fractions, double *energy_release, void *memo) {
  take_cell(w, density, *temperature, mass_fractions);
  recall(w, memo);
  w->cell.duration = duration;
  const int status = attempt(w, CellBurner_burn);
  splitburn_work *work = &((counted_workspace *)w)->work;
  work->steps += w->tally.steps;
  work->rejected_steps += w->tally.rejectedSteps;
  work->fallback_steps += w->tally.fallbackSteps;
  work->repeated_burns += w->tally.repeatedBurns;
  if (status != SPLITBURN_DONE) return status;
  *temperature = w->matter.temperature;
  memcpy(mass_fractions, w->cell.massFractions, sizeof w->cell.massFractions);
  *energy_release = w->cell.energyRelease;
  if (memo) remember(w, memo);
  return SPLITBURN_DONE;
}

int splitburn_burn_cells(splitburn_workspace *w, int count, const double *density, double duration,
                         double *temperature, double *mass_fractions, double *energy_release, void *memos,
                         int *statuses) {
  int failures = 0;
  for (int cell = 0; cell < count; cell++) {
    void *memo = memos ? (char *)memos + (size_t)cell * SPLITBURN_MEMO_BYTES : NULL;
    const int status = splitburn_burn(w, density[cell], duration, &temperature[cell],
                                      &mass_fractions[(size_t)cell * SPLITBURN_SPECIES], &energy_release[cell], memo);
    if (statuses) statuses[cell] = status;
    failures += status != SPLITBURN_DONE;
  }
  return failures;
}

void splitburn_work_done(const splitburn_workspace *w, splitburn_work *work) {
  *work = ((const counted_workspace *)w)->work;
}

static int find_state(splitburn_workspace *w, enum text (*method)(splitburn_workspace *), splitburn_state *state) {
  const int status = attempt(w, method);
  const splitburn_state found = {w->matter.temperature, w->matter.energy, w->matter.pressure, w->matter.soundSpeed,
                                 w->matter.heatCapacity};
  if (status == SPLITBURN_DONE) *state = found;
  return status;
}

int splitburn_eos_from_temperature(splitburn_workspace *w, double density, const double *mass_fractions,
                                   splitburn_state *state) {
  take_cell(w, density, state->temperature, mass_fractions);
  return find_state(w, CellBurner_fromTemperature, state);
}

int splitburn_eos_from_energy(splitburn_workspace *w, double density, const double *mass_fractions,
                              splitburn_state *state) {
  take_cell(w, density, state->temperature, mass_fractions);
  w->matter.energy = state->energy;
  return find_state(w, CellBurner_fromEnergy, state);
}

@TABLES@