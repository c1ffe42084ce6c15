// The tuning constants of the integrators and of the choice of equilibria, each with what it trades. Changing any of
// them changes results. A number in brackets is that of an equation in docs/method.md.

// What the tolerance sets

/** The relative error allowed in a step, over the tolerance, at the default one. Higher: fewer steps, larger errors. */
export const STEP_ERROR_SHARE = 0.3;
/** A single burn's limits grow as this power of the trace, (40). Higher: a coarse trace is faster, with a larger L1 error. */
export const COARSE_TRACE_POWER = 0.25;
/** Higher: equilibria are held to a closer balance, so fewer groups are dropped and the equations stay stiffer. */
export const TOLERANCE_PER_EPSILON = 4;
/**
 * Neutrons, protons and the CNO nuclei that burn hydrogen set the pace while rare, so their errors are relative down to this
 * share of the trace. Higher: fewer steps, but the timing of a runaway and the last captures are less sure.
 */
export const PACEMAKER_TRACE_SHARE = 1e-2;
/** The mass fraction of protons above which a burn has such catalysts. Lower: hot ash pays for them too. */
export const HYDROGEN_RICH = 0.05;
/**
 * Where metals are few, any of them may be a catalyst or a seed. So the trace is at most the first share of their total, down
 * to the second mass fraction. Higher: fewer steps, but the pace of such a burn is less sure.
 */
export const METAL_TRACE_SHARE = 1e-2;
export const LEAST_METAL_TRACE = 1e-10;
/** With few metals and this mass fraction of neutrons, a history has RUNAWAY_SLACK. Higher: the last of a recombination is less sure. */
export const RECOMBINING_NEUTRONS = 1e-3;
/**
 * The slack, (31), of a single burn that heats itself, at the default tolerance. A runaway turns a small error in its timing into a large one in its
 * composition. Higher: fewer steps, but a burn that ends during the runaway misses the tolerance.
 */
export const RUNAWAY_SLACK = 1 / 64;
/** Such a burn is done again if it ends well above this sensitivity to its length, (41). Higher: fewer repeats, larger errors. */
export const SAFE_SENSITIVITY = 8;
/** The least rtol of such a repeat, with its slack. Lower: more steps, until rounding stops any gain. */
export const LEAST_REPEAT_ERROR = 2e-9;
/** Higher: steps follow the bends of a temperature history more closely, and stop at more of its rows. */
export const TOLERANCE_PER_KINK = 10;
/** The same limit for density is this much looser, since rates go as T^20 but only as density or its square. */
export const DENSITY_KINK_FACTOR = 10;
/** A history's step changes T by at most this share, above that temperature in K. Higher: a burn may be stepped over. */
export const MOST_STEP_WARMING = 0.2;
export const PHOTODISINTEGRATING = 1e9;
/** Rates are extrapolated in ln T up to sqrt(epsilon) over this. Higher: truer rates, but more evaluations. */
export const RATE_EXTRAPOLATION_DIVISOR = 20;

// The step size and the order, (4), (5) and (24)

/** The next step is this share of the one that would just pass. Higher: longer steps, but more are rejected. */
export const STEP_SAFETY = 0.85;
/** Likewise for BDF3 to BDF5. Two are lower because a long extrapolation magnifies what the sweeps leave unsolved. */
export const BDF3_STEP_SAFETY = 0.72;
export const BDF4_STEP_SAFETY = 0.78;
export const BDF5_STEP_SAFETY = 0.85;
/** An error above the first that has grown since the last step will grow again, so the next is cut by up to the second. */
export const RISING_ERROR = 0.1;
export const RISING_ERROR_CUT = 0.25;
/** Lower: a step that is far too long is cut in fewer tries, but one wild estimate costs more steps. */
export const LEAST_STEP_SCALING = 0.1;
/** The largest ratio of a step to the last. Higher: quicker growth, but BDF2 is unstable beyond 1 + sqrt(2). */
export const BDF2_GROWTH = 2.2;
/** BDF3 to BDF5 are used below these ratios. Higher: they are used more often, but become unstable. */
export const BDF3_STEP_RATIO = 1.5;
export const BDF4_STEP_RATIO = 1.28;
export const BDF5_STEP_RATIO = 1.125;
/** BDF5 is used only below this rtol. Higher: its slow growth costs more steps than its accuracy saves. */
export const BDF5_LOOSEST_ERROR = 3e-3;
/** Growth at those orders stays just inside those ratios, so that the next step keeps its order. */
export const BDF3_GROWTH = 0.97 * BDF3_STEP_RATIO;
export const BDF4_GROWTH = 0.97 * BDF4_STEP_RATIO;
export const BDF5_GROWTH = 0.99 * BDF5_STEP_RATIO;
/** Below this error, the step may grow as fast as at one order lower. Higher: quicker growth, more rejections. */
export const LOWER_ORDER_ERROR = 1e-3;
export const BDF5_LOWER_ORDER_ERROR = 1e-2;
/** A burn's guessed first step is far too short, so its next few may grow this much. Higher: more rejections. */
export const START_GROWTH = 10;
/**
 * The order is lowered when the error is above the first, and above the second times the prediction's highest term, as
 * after a kink. Higher: a high order is kept for longer, with more rejections.
 */
export const ROUGH_ERROR = 0.5;
export const ROUGH_RATIO = 0.7;
/** It then rises by one after each so many steps. Higher: fewer rejections, but shorter steps. */
export const STEPS_AT_LOWER_ORDER = 5;
/** A step below this share of the last restarts at first order. Higher: fewer stale states, more first-order steps. */
export const RESTART_STEP_RATIO = 1 / 8;
/** Scales the step that a burn passes on if its limit has cut it short. Higher: more first steps are rejected. */
export const STEP_AFTER_LIMIT = 0.35;
/** The clock of (37) bends once the first rates would have moved this mass fraction. Lower: early growth takes more steps. */
export const CLOCK_MASS = 0.3;
/** A prediction stays within this factor of the last value. Higher: follows fast growth, but risks a wild start. */
export const PREDICTOR_RANGE = 4;

// Newton's method, (12) and (13)

/** Higher: fewer steps fail to converge, but each failure costs more. */
export const MOST_NEWTON_ITERATIONS = 6;
/** An iteration that shifts this mass fraction has diverged. Higher: more iterations are spent on hopeless steps. */
export const DIVERGED_SHIFT = 2;
/** Scales a step that failed to converge. Lower: the next try is surer, but more steps are needed to grow back. */
export const NEWTON_FAILURE_SCALING = 0.3;
/** One iteration scales an abundance by at least this. Lower: it can fall faster, but is slower to recover. */
export const LEAST_ABUNDANCE_FACTOR = 1e-6;
/** mol/g. A solve goes on while it would put a light species this far below zero. Higher: catalysis may start late. */
export const MOST_OVERDRAFT = 1e-12;
/** The largest relative change of T in one iteration. Higher: fewer iterations, but the rates may overshoot. */
export const LARGEST_HEATING = 0.2;
/** The residual allowed, over the mass that the step moved. Higher: fewer sweeps, but an error that adds up. */
export const RESIDUAL_SHARE = 5e-4;
/** The same, before its slack, for a burn that has some. It moves little mass, and much of that moves back. */
export const SLACK_RESIDUAL_SHARE = 3e-3;
/**
 * Without slack, a residual beside constraints is also held to this many times rtol times the trace, or times the least trace
 * here. A cluster's spare nucleons may all end in one rare species. Higher: fewer sweeps, but such species err by percents.
 */
export const CLUSTER_RESIDUAL = 100;
export const LEAST_CLUSTER_TRACE = 1e-6;
/** Without slack, (32) asks for this share of the residual allowed. Higher: fewer iterations, but slow errors are missed. */
export const STRICT_SHIFT_SHARE = 0.1;
/** The floor of that residual, over the absolute error. Higher: quiet steps are cheaper, but trace species drift. */
export const NEGLIGIBLE_MASS_SHARE = 0.1;
/**
 * Residuals count this much more in species with N != Z, because a few rare ones often hold the spare neutrons or
 * protons and set the pace of the burn. Higher: those are more accurate, for more sweeps.
 */
export const ASYMMETRY_WEIGHT = 20;
/** The imbalance allowed in a constraint, over epsilon. Higher: fewer iterations, but a less exact restoration. */
export const IMBALANCE_SHARE = 0.1;
/** The error allowed in ln T, over epsilon. Higher: fewer iterations, but the rates magnify that error. */
export const THERMAL_SHARE = 0.01;
/**
 * An iteration that shifts less than this share of the allowed residual also ends the solve. Higher: less work is
 * spent on rounding errors, but slow convergence may be taken for convergence.
 */
export const STAGNATION_SHARE = 0.1;
/** The most that (28) may change an abundance, over the error allowed. Higher: fewer iterations, more unchecked error. */
export const LARGEST_PROJECTION = 2;

/** An imbalance below this is as good as its logarithm, (7). Higher: fewer logarithms, more iterations. */
export const SMALL_IMBALANCE = 0.05;

// Steps of one iteration, (34)

/** The remainder allowed, over rtol. Higher: fewer evaluations of the fluxes, but more unchecked error. */
export const NONLINEAR_SHARE = 0.1;
/** At least one step in this many is checked and audited. Higher: cheaper, but equilibria are released later. */
export const STEPS_PER_AUDIT = 4;
/** So is one that ends this far from the temperature of the last audit. Higher: likewise. */
export const UNAUDITED_WARMING = 0.01;
/** Every step is, while a cut carries over this share of what it may. Higher: likewise. */
export const QUIET_STRAIN = 0.7;

// The linear solver, (19)

/** Higher: more linear systems are solved in full. Each iteration stores two vectors, and costs more than the last. */
export const MOST_GCR_ITERATIONS = 40;
/** GCR's target over the allowed residual, in the first Newton iteration. Higher: fewer sweeps, more iterations. */
export const FIRST_GCR_SHARE = 0.2;
/** Likewise in the later ones. Both are below 1 to leave room for what the linearisation misses. */
export const LATER_GCR_SHARE = 0.1;
/** The relative error that GCR may leave in a rare species, over rtol. Higher: fewer sweeps, but noise shortens steps. */
export const NOISE_SHARE = 0.1;
/** With so few links more than heavy totals, the first iteration is one sweep. Higher: cheaper, but suffices less often. */
export const MOST_LOOPS_WITHOUT_GCR = 6;

// The error filter, (22) and (23), and what it may not discount, (39)

/** An error below this (half of it, after the first step) is not filtered. Higher: fewer sweeps, slower step growth. */
export const ERROR_WORTH_FILTERING = 0.15;
/** This share of a first step's error counts if it is then removed, (36). Lower: longer steps, but more is left. */
export const REMOVED_ERROR_SHARE = 0.5;
/** A first step with constraints or the filter may change T by this times sqrt(rtol). Higher: its error is misjudged. */
export const FIRST_STEP_WARMING = 0.25;
/** If the filter leaves more than this share, the error is not stiff. Lower: fewer sweeps, but shorter steps. */
export const NOT_STIFF_SHARE = 0.8;
/** The filter is then skipped this many times. Higher: fewer sweeps, but new stiffness is noticed later. */
export const STEPS_UNFILTERED = 4;
/** This share of an error always counts. Lower: longer steps, but fast species stray further from the prediction. */
export const LEAST_FILTERED_SHARE = 0.1;
/** The errors of species well above this are never discounted. Higher: longer steps, but slow burning drifts. */
export const MAJOR_MASS_FRACTION = 1e-3;
/** They make up the L1 error, so they are allowed only this share of rtol. Higher: likewise. */
export const MAJOR_ERROR_SHARE = 0.3;
/** The share of rtol allowed in the neutron excess. Higher: fewer steps, but neutron-poor isotopes err by percents. */
export const EXCESS_ERROR_SHARE = 0.05;
/** A neutron excess below this, which is about that of solar metals, counts as this. */
export const SMALL_EXCESS = 1e-3;
/**
 * The error allowed in the number of heavy nuclei, over rtol: the first share of its change in the step, and the second of
 * itself. Higher: fewer steps in a freeze-out, but what it makes from the last helium errs by percents. Lower: steps
 * shrink to chase the noise that the solver leaves.
 */
export const NUCLEI_CHANGE_SHARE = 0.3;
export const NUCLEI_ERROR_SHARE = 1e-3;
/**
 * The mass that a burn may move, in tolerances, and still count as a transient. Higher: fewer steps in hot ash, but
 * errors that would grow may be discounted.
 */
export const LARGEST_TRANSIENT = 8;

// The choice of equilibria, (26) and (27)

/** Without slack, a group is held to this share of epsilon. Higher: more are dropped, but freeze-outs inherit their error. */
export const STRICT_EPSILON_SHARE = 0.25;
/** A group enters below this imbalance, over epsilon. Higher: it is dropped sooner, but may flicker in and out. */
export const ENTRY_SHARE = 0.1;
/** The least molar flux in a step with which a group enters. Lower: its species may be at their floor, and never balance. */
export const LEAST_TRANSFER = 1e-25;
/**
 * Groups wait to enter until they exceed this share of those already dropped, since new constraints cost as much as a
 * step. Higher: fewer rebuilds, but fast groups are integrated for longer.
 */
export const LEAST_ENTERING_SHARE = 0.2;
/** They also wait for this share of the active groups, with which the cost of a rebuild grows. */
export const ENTERING_PER_ACTIVE = 0.03;
/**
 * A released group sits out this many choices, twice as many after each release, up to the longest wait (at most 255).
 * Higher: less flicker, but a group that has regained equilibrium is integrated for longer.
 */
export const FIRST_WAIT = 4;
export const LONGEST_WAIT = 128;
/** A constraint this many epsilons out of balance can reject the step. Higher: fewer repeats, larger errors. */
export const REJECTED_IMBALANCE = 10;
/**
 * The constraints are chosen again when a group that is not that far out has this many times the flux of one whose cut it crosses.
 * Higher: fewer rebuilds, but weak groups stand in for strong ones.
 */
export const REORDER_FLUX_RATIO = 100;
/** After this many failed tries in a row, all groups are released. Lower: a bad set goes sooner, but so may a good one. */
export const FAILURES_BEFORE_RELEASE = 6;

// The live part of a network, (33)

/** The mass fraction that a reaction may be kept from moving, over atol. Higher: fewer live groups, larger errors. */
export const NEGLECTED_SHARE = 0.5;
/** When one reaction passes that, all above this share of it come alive. Higher: fewer live groups, but more changes. */
export const ENTERING_SHARE = 1e-4;
/** A group dies once a step would move less than this share of it, and so may a species that has no more. Higher: fewer live groups, but they flicker. */
export const DYING_SHARE = 1e-4;
/** A step that neglects this many times as much is repeated. Higher: fewer repeats, larger errors. */
export const REJECTED_NEGLECT = 20;
/** The dead groups are counted this often, and let go if they are over this share. Higher: fewer changes, more dead weight. */
export const STEPS_BETWEEN_CENSUSES = 12;
export const LEAST_DEAD_SHARE = 0.15;
/** The frontier's rates are kept until T or density has changed by these shares. Higher: cheaper, but a looser bound. */
export const FRONTIER_WARMING = 0.02;
export const FRONTIER_COMPRESSION = 0.2;
/** Smaller networks are integrated whole: in whole burns, and in the short ones of hydro, which must find the part each time. */
export const LEAST_PRUNED_SPECIES = 30;
export const LEAST_PRUNED_SPECIES_IN_HYDRO = 300;

// The way to NSE, (38)

/** The slack, (31), on that way. Higher: fewer steps, but more of them fail. */
export const NSE_APPROACH_SLACK = 64;
/** NSE is first looked for after this many of Khokhlov's times. Lower: it is more often missed. */
export const NSE_TIMES_TO_REACH = 5;
/** This many times as many must follow. Lower: more burns gain, but less of their error has decayed. */
export const NSE_SETTLING = 2;
/** A group counts as balanced below this imbalance. Higher: fewer burns begin again, but more error is left to decay. */
export const NSE_IMBALANCE = 0.03;
/** The share by which weak reactions may change the neutron excess on the way. Higher: fewer burns begin again, but Ye is less sure. */
export const NSE_EXCESS_CHANGE = 0.01;

// Stretches in NSE, (35)

/** The error allowed in Ye in a step, over the tolerance. Higher: fewer steps, larger errors. */
export const NSE_YE_ERROR_SHARE = 0.01;
/** The largest changes of ln T and ln(density) in a step. Higher: fewer steps, but a burst of captures may be missed. */
export const NSE_STEP_WARMING = 0.05;
export const NSE_STEP_COMPRESSION = 0.2;
/** s: a shorter stretch is left to the network. At 1e10 K, NSE takes about 1e-8 s. Higher: more stiff burns. */
export const SHORTEST_NSE_STRETCH = 1e-6;

// The other methods. Allowing more error or drift gives fewer steps and less accurate results.

/** The tolerance of `qss-pe`, over the one asked for. It is below 1 because QSS is first order for fast species. */
export const QSS_PE_TOLERANCE_SHARE = 0.5;
/** The relative error allowed in a step of `qss` and of `implicit`, over the tolerance. */
export const QSS_ERROR_SHARE = 0.5;
export const ROSENBROCK_ERROR_SHARE = 0.5;
/** That of the first-order methods, over the square of the tolerance. */
export const FIRST_ORDER_ERROR_FACTOR = 16;
/** The drift of the total mass allowed in an explicit step, over the square of the tolerance. */
export const MASS_DRIFT_FACTOR = 4e-3;
/** `--one-pass` is allowed this much more drift. Without that its step never grows, and equilibria gain nothing. */
export const ONE_PASS_DRIFT_FACTOR = 100;
/** `--one-pass` drops a group within this many tolerances of equilibrium, which by default is the paper's 1%. */
export const NEAR_EQUILIBRIUM_FACTOR = 2;
/** At the default tolerance, this lets `--one-pass` change an abundance by 5% a step. Higher: shorter steps. */
export const POPULATION_WEIGHT = 0.16;
/** A Newton restoration of `--one-pass` ends at either limit. Looser: cheaper steps, less exact equilibria. */
export const MOST_RESTORATION_ITERATIONS = 6;
export const RESTORED_IMBALANCE = 1e-6;
/** The largest ratio of a step to the last. Higher: quicker growth, more rejections. */
export const EXPLICIT_GROWTH = 2;
export const ROSENBROCK_GROWTH = 6;
/** `implicit` counts a negative abundance as this many times its size in error. Higher: less is clipped, in more steps. */
export const NEGATIVE_ABUNDANCE_WEIGHT = 10;
/** The relative change in T or density over which `implicit` differences the rates. It trades truncation for rounding. */
export const TIME_DIFFERENCE = 1e-7;

// The work budget. Higher: fewer burns fall back or fail, but a hopeless one takes longer to stop.

/** At the default tolerance, this is about ten times what a hard burn takes. */
export const TRIES_PER_BURN = 5000;
/** A burn with RUNAWAY_SLACK gets this many times as many. Higher: fewer fallbacks, but a stall is noticed later. */
export const RUNAWAY_BUDGET_FACTOR = 4;
/** More for each row of a temperature history. */
export const TRIES_PER_ROW = 20;
/** This many times more for `implicit`, which has nothing to fall back on, and for `--one-pass`. */
export const LONG_BUDGET_FACTOR = 20;
/** Tries times groups for the explicit methods, whose steps are cheap but run to millions: some tens of seconds. */
export const EXPLICIT_GROUP_TRIES = 6e8;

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
/** The largest ratio of a wait to the last. Higher: fewer burns behind the front, where the path bends most. */
export const WAIT_GROWTH = 2;
/** A zone that may wait less than this share of a step burns at constant density. Higher: more stiff transients. */
export const LEAST_WAIT_ON_PATH = 0.1;
/** The expected heating over the last one's: before there is a trend, and at least. Higher: too much heat behind a front. */
export const FIRST_HEATING_TREND = 0.5;
export const LEAST_HEATING_TREND = 0.3;
/** A deferred burn joins its zone this many hydro steps late. Higher: threads idle less, but hydro feels its heat later. */
export const DEFERRED_STEPS = 2;
/** Only a burn that has waited this many steps is deferred. Higher: the delay matters less, but fewer fill idle time. */
export const LEAST_DEFERRED_WAIT = 8;
/** A snapshot catches up the zones with more heat put off than this, over cv T. Higher: cheaper, but staler traces. */
export const LEAST_PREVIEWED_HEAT = 1e-3;
/** The change in density or heat over which the equation of state is extrapolated. Higher: cheaper, but less smooth. */
export const LOCAL_EOS_RANGE = 0.03;
/**
 * The slack, (31), of a run's burns. Higher: fewer network steps. The errors of ash between these temperatures, in K, last
 * into the yields. At a front and in hotter ash equilibrium soon wipes them out, and in cooler ash little changes.
 */
export const LASTING_SLACK = 2;
export const PASSING_SLACK = 16;
export const FROZEN_TEMPERATURE = 3e9;
export const NSE_TEMPERATURE = 5e9;
/** That of a snapshot's preview, which is thrown away. */
export const PREVIEW_SLACK = 48;
/** g/cm^3. Denser ash captures electrons, and no equilibrium wipes out an error in Ye. */
export const CAPTURING_DENSITY = 2e8;
/** A burn in every hydro step has next to no slack, but is too short for the strict limits of a whole burn to pay. */
export const EVERY_STEP_SLACK = 1.01;
/** With slack, a constraint counts as met if it misplaces less than this many times atol. Higher: fewer iterations, but
 * the audit rejects more steps. */
export const NEGLIGIBLE_IMBALANCE = 0.5;
