/* @TITLE@
 *
 * Units are CGS and kelvin. Nothing here prints, and only splitburn_create allocates. Threads share the constant tables,
 * and each needs a workspace of its own. A cell's result depends on that cell and its memo alone.
 */
#ifndef SPLITBURN_H
#define SPLITBURN_H

#ifdef __cplusplus
extern "C" {
#endif

#define SPLITBURN_SPECIES @SPECIES@
#define SPLITBURN_MEMO_BYTES @MEMO_BYTES@

/* It tells one export from another. */
extern const unsigned splitburn_fingerprint;

/* In the order of a cell's mass fractions. */
extern const char *const splitburn_species[SPLITBURN_SPECIES];
extern const int splitburn_protons[SPLITBURN_SPECIES];
extern const int splitburn_nucleons[SPLITBURN_SPECIES];

/* After any but the first, the cell and its memo are as they were. A shorter duration may cure the last four. */
enum splitburn_status {
  SPLITBURN_DONE,
  SPLITBURN_BAD_INPUT,
  SPLITBURN_OUT_OF_STEPS,
  SPLITBURN_NO_TEMPERATURE,
  SPLITBURN_LOST_ENTROPY,
  SPLITBURN_OUT_OF_ROOM
};

/* A status in words. */
const char *splitburn_message(int status);

typedef struct splitburn_workspace splitburn_workspace;

/* NULL if there is no memory for it. */
splitburn_workspace *splitburn_create(void);
void splitburn_destroy(splitburn_workspace *workspace);

/* Self-heating, at constant density. Returns 0, or a status with the cell left as it was. energy_release is in erg/g,
 * less what neutrinos took. memo is NULL, or the cell's own bytes, zero at first, in which the burner keeps what makes
 * the next call cheaper. */
int splitburn_burn(splitburn_workspace *workspace, double density, double duration, double *temperature,
                   double *mass_fractions, double *energy_release, void *memo);

/* The same for each of count cells, whose mass fractions and memos lie cell after cell. Returns how many failed.
 * memos and statuses may be NULL. */
int splitburn_burn_cells(splitburn_workspace *workspace, int count, const double *density, double duration,
                         double *temperature, double *mass_fractions, double *energy_release, void *memos,
                         int *statuses);

/* Of all of a workspace's burns. fallback_steps are those of steps that the implicit method took for another. */
typedef struct {
  double steps, rejected_steps, fallback_steps, repeated_burns;
} splitburn_work;

void splitburn_work_done(const splitburn_workspace *workspace, splitburn_work *work);

/* energy is in erg/g, without the rest mass of the nuclei, and heat_capacity is at constant density. */
typedef struct {
  double temperature, energy, pressure, sound_speed, heat_capacity;
} splitburn_state;

/* The equation of state fills in a state from its temperature, or from its energy with the temperature as a guess. */
int splitburn_eos_from_temperature(splitburn_workspace *workspace, double density, const double *mass_fractions,
                                   splitburn_state *state);
int splitburn_eos_from_energy(splitburn_workspace *workspace, double density, const double *mass_fractions,
                              splitburn_state *state);

#ifdef __cplusplus
}
#endif

#endif
