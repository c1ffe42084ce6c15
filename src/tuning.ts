// Every tuning constant of the burner, with what it trades. Changing any of them changes results. docs/method.md explains
// the terms: rtol and atol are the relative and the absolute error allowed in a step, and epsilon is the like for an imbalance.

/** Where one error has to be small beside another, it is held to this share of it. */
export const MARGIN = 0.1;

// What the tolerance sets

/** rtol over the tolerance, at the default one. Higher: fewer steps, larger errors. */
export const STEP_ERROR_SHARE = 0.3;
/** The same for `qss` and `implicit`. */
export const SECOND_ORDER_ERROR_SHARE = 0.5;
/** The same for the first-order methods, but over the square of the tolerance. */
export const FIRST_ORDER_ERROR_FACTOR = 16;
/** The drift of the total mass allowed in an explicit step, over the square of the tolerance. */
export const MASS_DRIFT_FACTOR = 4e-3;
/** Epsilon over the tolerance. Higher: more groups are dropped, but a freeze-out inherits their error. */
export const EPSILON_SHARE = 0.25;
/** Rates are extrapolated in ln T up to this times the root of epsilon. Higher: fewer evaluations, less true rates. */
export const RATE_EXTRAPOLATION_SHARE = 0.05;
/** The trace of free nucleons in a whole burn, over that of the rest. Higher: the pace of a burn is less sure. */
export const NUCLEON_TRACE_SHARE = 1e-2;
/** The trace falls with the mass fraction of metals between these two. Higher: catalysts and seeds are followed less closely. */
export const LEAST_METALS = 1e-6;
export const METALS_OF_FULL_TRACE = 0.1;

// Changing conditions

/** A change of density counts as this many times less than one of T, since rates go as T^20 but as density or its square. */
export const DENSITY_KINK_FACTOR = 10;
/** A step or an iteration changes T by at most this share. Higher: a burn may be stepped over. */
export const MOST_STEP_WARMING = 0.2;
/** K: below this, a step of a history may change T by more. */
export const PHOTODISINTEGRATING = 1e9;
/** Conditions count as fixed over this share of T, in a check of the second law and a step in NSE. Higher: cheaper, less sure. */
export const STRETCH_WARMING = 0.05;
/** K: NSE holds above the first, and ash has frozen below the second. */
export const NSE_TEMPERATURE = 5e9;
export const FROZEN_TEMPERATURE = 3e9;

// The step size and the order

/** The next step is this share of the one that would just pass. Higher: longer steps, but more are rejected. */
export const STEP_SAFETY = 0.85;
/** The same above second order, where a long extrapolation magnifies what the sweeps leave unsolved. */
export const HIGH_ORDER_SAFETY = 0.8;
/** The largest ratio of a step or a wait to the last: as a rule, and where stability sets no limit. Higher: more rejections. */
export const STEP_GROWTH = 2;
export const FAST_GROWTH = 8;
/** The least such ratio. Lower: a step that is far too long is cut in fewer tries, but one wild estimate costs more. */
export const LEAST_STEP_SCALING = 0.1;
/** Scales a step that failed to converge, or that a limit cut short. Lower: the next try is surer, but must grow back. */
export const RETRY_SCALING = 0.3;
/** The most by which a rising error cuts the next step. Higher: fewer rejections, shorter steps. */
export const RISING_ERROR_CUT = 0.25;
/** The highest order, over ln(1 / rtol). Higher: longer smooth steps, but slower growth. */
export const ORDERS_PER_E_FOLD = 0.8;
/**
 * The order falls when the error is above the first, and above the second times the prediction's highest term.
 * The first must be under the error at which a step of fourth order stops growing, or ringing holds it there.
 * Ringing doubles each term, so the second must be under 2. Lower: smooth burns lose their order, and err more.
 */
export const ROUGH_ERROR = 0.3;
export const ROUGH_RATIO = 1;
/** It then rises by one after each so many steps. Higher: fewer rejections, but shorter steps. */
export const STEPS_AT_LOWER_ORDER = 5;
/** A step below this share of the last restarts at first order. Higher: fewer stale states, more first-order steps. */
export const RESTART_STEP_RATIO = 1 / 8;
/** The step clock bends once the first rates would have moved this mass fraction. Lower: early growth takes more steps. */
export const CLOCK_MASS = 0.3;
/** A prediction stays within this factor of the last value. Higher: it follows fast growth, but risks a wild start. */
export const PREDICTOR_RANGE = 4;

// The error of a step

/** An error below this, or half of it after the first step, is not filtered. Higher: fewer sweeps, slower growth. */
export const ERROR_WORTH_FILTERING = 0.15;
/** If the filter leaves more than this share, it is skipped so many times. Lower, or more: fewer sweeps, shorter steps. */
export const NOT_STIFF_SHARE = 0.8;
export const STEPS_UNFILTERED = 4;
/** The change in mass fraction or in ln T that the filter cannot see, over the root of rtol. Higher: errors are misjudged. */
export const UNSEEN_CHANGE = 0.25;
/** The mass that a first step may move, in tolerances, and be a transient. Higher: errors that would grow are discounted. */
export const LARGEST_TRANSIENT = 8;
/** The share of rtol allowed in errors that nothing damps, and in that of the neutron excess. Higher: slow burning drifts. */
export const LASTING_ERROR_SHARE = 0.3;
export const EXCESS_ERROR_SHARE = 0.05;
/** Below this mass fraction those errors are absolute. It is about the neutron excess of solar metals. */
export const LASTING_FLOOR = 1e-3;

// Newton's method

/** Higher: fewer steps fail to converge, but each failure costs more. */
export const MOST_NEWTON_ITERATIONS = 6;
/** One iteration scales an abundance by at least this. Lower: it can fall faster, but is slower to recover. */
export const LEAST_ABUNDANCE_FACTOR = 1e-6;
/** The residual allowed over the mass moved: in a whole burn, and in a split one. Higher: fewer sweeps, but it adds up. */
export const RESIDUAL_SHARE = 5e-4;
export const RESIDUAL_SHARE_IN_HYDRO = 3e-3;
/** Its cap beside constraints, over atol. Higher: the rare species that holds a cluster's spare nucleons errs by percents. */
export const CLUSTER_RESIDUAL = 100;
/** Residuals count this much more where N != Z, since a few such species often set the pace. Higher: more sweeps. */
export const ASYMMETRY_WEIGHT = 20;
/** The error allowed in ln T, over epsilon. Higher: fewer iterations, but the rates magnify that error. */
export const THERMAL_SHARE = 0.01;
/** The most that conserving nucleons and charge may change an abundance, over rtol. Higher: more unchecked error. */
export const LARGEST_PROJECTION = 2;
/** Higher: more linear systems are solved in full. Each iteration stores two vectors, and costs more than the last. */
export const MOST_GCR_ITERATIONS = 40;
/** GCR's target in the first iteration, over the residual allowed. Higher: fewer sweeps, more iterations. */
export const FIRST_GCR_SHARE = 0.2;
/** With so few links more than heavy totals, the first iteration is one sweep. Higher: cheaper, but suffices less often. */
export const MOST_LOOPS_WITHOUT_GCR = 6;

// The choice of equilibria

/** At least one step in this many is audited. Higher: cheaper, but equilibria are released later. */
export const STEPS_PER_AUDIT = 4;
/** So is one that ends this share away from the temperature of the last audit. Higher: likewise. */
export const UNAUDITED_WARMING = 0.01;
/** Every step is, while a cut carries over this share of what it may. Higher: likewise. */
export const QUIET_STRAIN = 0.7;
/** The least molar flux in a step with which a group enters. Lower: its species may be absent, and never balance. */
export const LEAST_TRANSFER = 1e-25;
/** Groups enter once they exceed these shares of the dropped and of the active ones. Higher: fewer rebuilds, stiffer steps. */
export const LEAST_ENTERING_SHARE = 0.2;
export const ENTERING_PER_ACTIVE = 0.03;
/** A released group sits out this many choices, and twice as many after each release. Higher: less flicker, stiffer steps. */
export const FIRST_WAIT = 4;
/** Constraints are chosen again when a group is this many times as fast as one that stands for it. Higher: fewer rebuilds. */
export const REORDER_FLUX_RATIO = 100;
/** After this many failed tries in a row, all groups are released. Lower: a bad set goes sooner, but so may a good one. */
export const FAILURES_BEFORE_RELEASE = 6;

// The live part of a network

/** The mass fraction that a reaction may be kept from moving, over atol. Higher: fewer live groups, larger errors. */
export const NEGLECTED_SHARE = 0.5;
/** Groups and species above this share of that are alive. Higher: fewer of them, but the set changes more often. */
export const LIVING_SHARE = 1e-3;
/** A step that neglects this many times as much is repeated. Higher: fewer repeats, larger errors. */
export const REJECTED_NEGLECT = 20;
/** The dead groups are counted this often, and let go if they are over this share. Higher: fewer changes, more dead weight. */
export const STEPS_BETWEEN_CENSUSES = 12;
export const LEAST_DEAD_SHARE = 0.15;
/** The frontier's rates are kept until T has changed by this share. Higher: cheaper, but a looser bound. */
export const FRONTIER_WARMING = 0.02;
/** Smaller networks are integrated whole: in whole burns, and in split ones, which must find the part each time. */
export const LEAST_PRUNED_SPECIES = 30;
export const LEAST_PRUNED_SPECIES_IN_HYDRO = 300;

// The course of a whole burn

/** A burn that heats itself is calm within this change of T and this sensitivity. Higher: cheaper, but runaways are mistimed. */
export const CALM_WARMING = 0.02;
export const CALM_SENSITIVITY = 1;
/** The slack of one that is not. Higher: fewer steps, but one that ends during the runaway misses the tolerance. */
export const RUNAWAY_SLACK = 1 / 64;
/** It is done again if it ends well above this sensitivity to its length. Higher: fewer repeats, larger errors. */
export const SAFE_SENSITIVITY = 8;
/** The least rtol of such a repeat. Lower: more steps, until rounding stops any gain. */
export const LEAST_REPEAT_ERROR = 2e-9;
/** The slack on the way to NSE. Higher: fewer steps, but more of them fail. */
export const NSE_APPROACH_SLACK = 256;
/** NSE is looked for after this many of Khokhlov's times. Lower: it is more often missed. */
export const NSE_TIMES_TO_REACH = 5;
/** It counts as reached below this imbalance. Higher: fewer burns begin again, but more error is left to decay. */
export const NSE_IMBALANCE = 0.03;
/** The error allowed in Ye in a step that is taken in NSE, over the tolerance. Higher: fewer steps, larger errors. */
export const NSE_YE_ERROR_SHARE = 0.01;
/** s: a shorter stretch in NSE is left to the network. At 1e10 K, NSE takes about 1e-8 s. Higher: more stiff burns. */
export const SHORTEST_NSE_STRETCH = 1e-6;

// `--one-pass`

/** It is allowed this much more drift of the mass. Without that its step never grows, and equilibria gain nothing. */
export const ONE_PASS_DRIFT_FACTOR = 100;
/** At the default tolerance, this lets it change an abundance by 5% a step. Higher: shorter steps. */
export const POPULATION_WEIGHT = 0.16;
/** Its Newton restoration ends at this imbalance. Higher: cheaper steps, less exact equilibria. */
export const RESTORED_IMBALANCE = 1e-6;

// Checks and budgets. Higher: fewer burns are repeated, fall back or fail, but a bad one is caught later.

/** The rise of free energy that is put down to the rates' own fits, in kT for each nucleus made or destroyed. */
export const ENTROPY_DOUBT = 3;
/** At the default tolerance, this is about ten times what a hard burn takes. Each row of a history adds the second. */
export const TRIES_PER_BURN = 5000;
export const TRIES_PER_ROW = 20;
/** This many times more for `implicit`, which has nothing to fall back on, and for `--one-pass`. */
export const LONG_BUDGET_FACTOR = 20;
/** Tries times groups for the explicit methods, whose steps are cheap but run to millions: some tens of seconds. */
export const EXPLICIT_GROUP_TRIES = 6e8;
/** Tries times groups between two looks at whether to stop: a few hundredths of a second. */
export const WORK_BETWEEN_PAUSES = 1e5;

// When a zone of a run burns (docs/hydro.md). The limits are those of the default tolerance, and go as its square root.

/** The heat that a zone may release in one wait, over cv T. Higher: fewer burns, but hydro feels the heat less truly. */
export const WAITING_HEAT = 0.05;
/** Likewise the error of the heat that was expected, which goes as the tolerance itself. */
export const WAITING_HEAT_ERROR = 5e-3;
/** A zone burns once it has warmed by this share. Higher: fewer burns in ringing ash, but runaways are caught later. */
export const WAITING_WARMING = 0.02;
/** It also burns once it was hotter by these shares, above and below that temperature in K. Higher: a rougher path. */
export const HOT_ASH_COOLING = 0.1;
export const COLD_ASH_COOLING = 0.7;
export const HOT_ASH_TEMPERATURE = 2e9;
/** A zone that may wait less than this share of a step burns at constant density. Higher: more stiff transients. */
export const LEAST_WAIT_ON_PATH = 0.1;
/** The expected heating over the last one's: before there is a trend, and at least. Higher: too much heat behind a front. */
export const FIRST_HEATING_TREND = 0.5;
export const LEAST_HEATING_TREND = 0.3;
/** A snapshot catches up the zones with more heat put off than this, over cv T. Higher: cheaper, but staler traces. */
export const LEAST_PREVIEWED_HEAT = 1e-3;
/** The change in density or heat over which the equation of state is extrapolated. Higher: cheaper, but less smooth. */
export const LOCAL_EOS_RANGE = 0.03;
/** The slack of a run's burns: where ash freezes out, and where equilibrium or cold makes errors pass. Higher: fewer steps. */
export const LASTING_SLACK = 2;
export const PASSING_SLACK = 16;
/** That of a snapshot's preview, which is thrown away. */
export const PREVIEW_SLACK = 48;
/** g/cm^3. Denser ash captures electrons, and no equilibrium wipes out an error in Ye. */
export const CAPTURING_DENSITY = 2e8;
