/* The rate equations of a network without weak reactions, and their Jacobian, from the tables that splitburn uses. */
#include <stdint.h>

#define REACTANTS 4
#define GAS_CONSTANT 8.31446261815324e7

/* Many functions of one variable, as a cubic in each cell. */
typedef struct {
  int functions, cells, cell;
  double *edges, *coefficients, *value, *slope;
} Table;

/* Temperature and density are linear in time between its rows. A zone that heats itself has one row. */
typedef struct {
  double duration, first_step, coupling_at_1_kelvin, plasma_temperature_squared;
  int rows;
  double *time, *temperature, *density, *abundances;
  /* ln of the heat capacity of all but the ions, at even steps in ln T. */
  double coldest_ln_temperature, ln_temperature_step, *ln_heat_capacity;
  int heat_capacities;
} Burn;

typedef struct {
  int species, reactions, groups, heats, is_screened, unknowns, terms;
  double *mass_number, *rest_energy, *density_power;
  int *reactant, *flux_slot, *encounter;
  /* Each group's reaction vector. */
  int *vector_start, *vector_species;
  double *vector_change;
  Table fits, screening;
  /* The Jacobian by columns, and for each of its terms the reactant slot, the entry and the factor. */
  int *column_start, *entry_row, *term_slot, *term_entry;
  double *term_factor, *entries;

  const Burn *burn;
  int row;
  double temperature, density;
  double *coefficient, *slope, *padded, *one_way, *partials;
} Network;

static double read_number(FILE *file) {
  double value;
  if (fread(&value, sizeof value, 1, file) != 1) exit(3);
  return value;
}

static int read_count(FILE *file) { return (int)read_number(file); }

/* Every array is its length and then its values, all as doubles. */
static double *read_reals(FILE *file, int *length) {
  int count = read_count(file);
  double *values = malloc((count + 1) * sizeof(double));
  if (fread(values, sizeof(double), count, file) != (size_t)count) exit(3);
  if (length) *length = count;
  return values;
}

static int *read_ints(FILE *file, int *length) {
  int count;
  double *reals = read_reals(file, &count);
  int *values = malloc((count + 1) * sizeof(int));
  for (int i = 0; i < count; i++) values[i] = (int)reals[i];
  free(reals);
  if (length) *length = count;
  return values;
}

static double *zeros(int count) { return calloc(count + 1, sizeof(double)); }

static Table read_table(FILE *file) {
  Table table = {.functions = read_count(file)};
  table.edges = read_reals(file, &table.cells);
  table.cells--;
  table.coefficients = read_reals(file, NULL);
  table.value = zeros(table.functions);
  table.slope = zeros(table.functions);
  return table;
}

static Network *read_network(FILE *file) {
  Network *net = calloc(1, sizeof(Network));
  net->heats = read_count(file);
  net->mass_number = read_reals(file, &net->species);
  net->rest_energy = read_reals(file, NULL);
  net->density_power = read_reals(file, &net->reactions);
  net->reactant = read_ints(file, NULL);
  net->flux_slot = read_ints(file, NULL);
  net->vector_start = read_ints(file, &net->groups);
  net->groups--;
  net->vector_species = read_ints(file, NULL);
  net->vector_change = read_reals(file, NULL);
  net->fits = read_table(file);
  net->encounter = read_ints(file, &net->is_screened);
  if (net->is_screened) net->screening = read_table(file);
  net->column_start = read_ints(file, NULL);
  net->entry_row = read_ints(file, NULL);
  net->term_slot = read_ints(file, &net->terms);
  net->term_entry = read_ints(file, NULL);
  net->term_factor = read_reals(file, NULL);
  net->unknowns = net->species + net->heats;
  net->entries = zeros(net->column_start[net->unknowns]);
  net->coefficient = zeros(net->reactions);
  net->slope = zeros(net->reactions);
  net->partials = zeros(REACTANTS * net->reactions);
  net->one_way = zeros(2 * net->groups);
  net->padded = zeros(net->species);
  net->padded[net->species] = 1;
  return net;
}

static Burn read_burn(FILE *file, const Network *net) {
  Burn burn = {.duration = read_number(file)};
  burn.first_step = read_number(file);
  burn.coupling_at_1_kelvin = read_number(file);
  burn.plasma_temperature_squared = read_number(file);
  burn.time = read_reals(file, &burn.rows);
  burn.temperature = read_reals(file, NULL);
  burn.density = read_reals(file, NULL);
  burn.abundances = read_reals(file, NULL);
  burn.coldest_ln_temperature = read_number(file);
  burn.ln_temperature_step = read_number(file);
  burn.ln_heat_capacity = read_reals(file, &burn.heat_capacities);
  return burn;
}

static void begin_burn(Network *net, const Burn *burn) {
  net->burn = burn;
  net->row = 0;
  net->temperature = NAN;
}

static void evaluate_table(Table *table, double x) {
  const double *edges = table->edges;
  x = fmin(fmax(x, edges[0]), edges[table->cells]);
  while (x < edges[table->cell]) table->cell--;
  while (x > edges[table->cell + 1]) table->cell++;
  int count = table->functions;
  const double *restrict c = table->coefficients + 4L * count * table->cell;
  double *restrict value = table->value, *restrict slope = table->slope, offset = x - edges[table->cell];
  for (int i = 0; i < count; i++) {
    double cubic = c[3 * count + i] * offset;
    value[i] = c[i] + offset * (c[count + i] + offset * (c[2 * count + i] + cubic));
    slope[i] = c[count + i] + offset * (2 * c[2 * count + i] + 3 * cubic);
  }
}

/* splitburn's fastExp, which unlike libm's the compiler can vectorise. */
static inline double fast_exp(double x) {
  double held = x < -230 ? -230 : x > 230 ? 230 : x;
  union { double real; uint64_t bits; } scale = {held * M_LOG2E + (0x1p52 + 1023)};
  double r = held - (scale.real - (0x1p52 + 1023)) * M_LN2, series = 1;
  for (int n = 10; n > 0; n--) series = 1 + series * r * (1.0 / n);
  scale.bits <<= 52;
  return series * scale.real;
}

/* The coefficients are kept while temperature and density stay the same. Returns 0 if the temperature is not positive. */
static int update_rates(Network *net, double t, const double *y) {
  const Burn *burn = net->burn;
  double temperature = net->heats ? y[net->species] : burn->temperature[0], density = burn->density[0];
  if (burn->rows > 1) {
    while (net->row > 0 && t < burn->time[net->row]) net->row--;
    while (net->row + 2 < burn->rows && t > burn->time[net->row + 1]) net->row++;
    int i = net->row;
    double along = (t - burn->time[i]) / (burn->time[i + 1] - burn->time[i]);
    temperature = burn->temperature[i] + along * (burn->temperature[i + 1] - burn->temperature[i]);
    density = burn->density[i] + along * (burn->density[i + 1] - burn->density[i]);
  }
  memcpy(net->padded, y, net->species * sizeof(double));
  if (temperature == net->temperature && density == net->density) return 1;
  if (!(temperature > 0)) return 0;
  net->temperature = temperature;
  net->density = density;

  evaluate_table(&net->fits, log(temperature));
  double *restrict exponent = net->fits.value, *restrict coefficient = net->coefficient, ln_density = log(density);
  memcpy(net->slope, net->fits.slope, net->reactions * sizeof(double));
  if (net->is_screened) {
    double ratio = burn->plasma_temperature_squared / (temperature * temperature), quantum = 1 + ratio * ratio;
    evaluate_table(&net->screening, log(burn->coupling_at_1_kelvin / temperature) - log(quantum) / 4);
    for (int r = 0; r < net->reactions; r++) {
      exponent[r] += net->screening.value[net->encounter[r]];
      net->slope[r] -= net->screening.slope[net->encounter[r]] / quantum;
    }
  }
  const double *restrict power = net->density_power;
  for (int r = 0, count = net->reactions; r < count; r++) coefficient[r] = fast_exp(exponent[r] + power[r] * ln_density);
  return 1;
}

/* Sums the reactions' fluxes, each times its `weight` if there is one, into the change of each species. */
static void add_up_fluxes(Network *net, const double *weight, double *change) {
  const double *y = net->padded;
  memset(net->one_way, 0, 2 * net->groups * sizeof(double));
  memset(change, 0, net->species * sizeof(double));
  for (int r = 0; r < net->reactions; r++) {
    const int *of = net->reactant + REACTANTS * r;
    double flux = net->coefficient[r] * (y[of[0]] * y[of[1]]) * (y[of[2]] * y[of[3]]);
    net->one_way[net->flux_slot[r]] += weight ? weight[r] * flux : flux;
  }
  for (int group = 0; group < net->groups; group++) {
    double flux = net->one_way[2 * group] - net->one_way[2 * group + 1];
    for (int e = net->vector_start[group]; e < net->vector_start[group + 1]; e++)
      change[net->vector_species[e]] += net->vector_change[e] * flux;
  }
}

static double heat_capacity(const Network *net) {
  const Burn *burn = net->burn;
  double place = (log(net->temperature) - burn->coldest_ln_temperature) / burn->ln_temperature_step, ions = 0;
  int i = (int)fmin(fmax(place, 0), burn->heat_capacities - 2);
  for (int s = 0; s < net->species; s++) ions += net->padded[s];
  const double *ln = burn->ln_heat_capacity;
  return exp(ln[i] + (place - i) * (ln[i + 1] - ln[i])) + 1.5 * GAS_CONSTANT * ions;
}

/* erg/mol that a species takes from the heat. */
static double energy_of(const Network *net, int s) { return net->rest_energy[s] + 1.5 * GAS_CONSTANT * net->temperature; }

static int rates_of_change(Network *net, double t, const double *y, double *rate) {
  if (!update_rates(net, t, y)) return 0;
  add_up_fluxes(net, NULL, rate);
  if (!net->heats) return 1;
  double power = 0;
  for (int s = 0; s < net->species; s++) power -= energy_of(net, s) * rate[s];
  rate[net->species] = power / heat_capacity(net);
  return 1;
}

/* If the zone heats itself, temperature is the last column, which is full, and the last entry of every column. */
static void differentiate(Network *net, double t, const double *state) {
  update_rates(net, t, state);
  const double *y = net->padded;
  for (int r = 0; r < net->reactions; r++) {
    const int *of = net->reactant + REACTANTS * r;
    double first = net->coefficient[r] * y[of[0]] * y[of[1]], second = net->coefficient[r] * y[of[2]] * y[of[3]];
    double *partial = net->partials + REACTANTS * r;
    partial[0] = y[of[1]] * second, partial[1] = y[of[0]] * second;
    partial[2] = y[of[3]] * first, partial[3] = y[of[2]] * first;
  }
  memset(net->entries, 0, net->column_start[net->unknowns] * sizeof(double));
  for (int i = 0; i < net->terms; i++)
    net->entries[net->term_entry[i]] += net->term_factor[i] * net->partials[net->term_slot[i]];
  if (!net->heats) return;

  double *by_temperature = net->entries + net->column_start[net->species], per_heat = 1 / heat_capacity(net);
  add_up_fluxes(net, net->slope, by_temperature);
  for (int s = 0; s < net->species; s++) by_temperature[s] /= net->temperature;
  for (int column = 0; column < net->unknowns; column++) {
    int last = net->column_start[column + 1] - 1;
    for (int e = net->column_start[column]; e < last; e++)
      net->entries[last] -= energy_of(net, net->entry_row[e]) * net->entries[e] * per_heat;
  }
}
