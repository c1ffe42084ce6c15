// What jobs give back: the library's results, the command's JSON and each folder's summary.json alike.

export type Method = 'asy-pe' | 'qss-pe' | 'asy' | 'qss' | 'euler' | 'implicit';

/** By the names of species, such as he4 and ni56, or of elements. */
export type Amounts = Readonly<Record<string, number>>;

/** The work of a job that burns. */
export interface Effort {
  /** The name of a built-in network, or a path. */
  readonly network: string;
  /** The composition that zones were given for want of their own, if any were. */
  readonly assumedFuel?: string | undefined;
  readonly method: Method;
  /** The restoration, if this was the paper's one-pass form. */
  readonly onePass?: string | undefined;
  readonly tolerance: number;
  /** Accepted network steps, summed over the zones. */
  readonly steps: number;
  readonly rejectedSteps: number;
  /** Those of `steps` that the implicit method took for another. */
  readonly fallbackSteps: number;
  /** Burns that broke a law of physics, and that the implicit method did again. */
  readonly repeatedBurns: number;
  /** Wall time spent integrating. */
  readonly burnSeconds: number;
}

/** What went through a reaction and its reverse. */
export interface Flow {
  /** Such as "he4 + c12 -> o16". */
  readonly reaction: string;
  /** mol/g: forward less reverse, summed over time, and weighted as the yields are. */
  readonly net: number;
  /** What one reaction does to the number of each species. */
  readonly change: Amounts;
}

export interface Sensitivity {
  /** As `rateFactor` takes it. */
  readonly reaction: string;
  /** d ln yield / d ln rate */
  readonly slope: number;
}

export interface BurnSummary extends Effort {
  /** If they were asked for, the largest first. */
  readonly flows?: readonly Flow[] | undefined;
  readonly massFractions: Amounts;
  /** K, at the end. */
  readonly temperature: number;
  /** erg/g: the fall in rest mass, and the part of it that neutrinos carried off. */
  readonly energyRelease: number;
  readonly neutrinoLoss: number;
  readonly warnings: readonly string[];
}

export interface Yields {
  readonly yields: Amounts;
  readonly elementYields: Amounts;
  /** s: if it was given, the yields after a decay of this long, at laboratory rates. */
  readonly decayTime: number | undefined;
  readonly decayedYields: Amounts | undefined;
  readonly decayedElementYields: Amounts | undefined;
  /** The mass that fissioned in that decay. Its fragments are in none of the yields. */
  readonly fissioned?: number | undefined;
  /** Undefined if there is next to no iron. */
  readonly solarRatios: SolarRatios | undefined;
}

/** Yields after decay, relative to the Sun, in dex. */
export interface SolarRatios {
  /** s: the job's if it has one, and else long enough to leave only what the Sun has too. */
  readonly decayTime: number;
  /** [X/Fe], by number of atoms. */
  readonly elements: Amounts;
  /** [X/Fe56] */
  readonly isotopes: Amounts;
}

/** Amounts are in solar masses and erg if spherical, and per cm^2 if planar. */
export interface RunSummary extends Effort, Yields {
  readonly problem: string;
  readonly status: 'finished' | 'interrupted' | 'failed';
  /** The network that drove the hydro. `network` is that of the yields. */
  readonly hydroNetwork: string;
  /** If those differ: how many zones were burnt again, and how many of `steps` that took. */
  readonly tracers?: number | undefined;
  readonly tracerSteps?: number | undefined;
  /** The energy that the tracers released beyond the hydro's, as a share of that. */
  readonly energyGap?: number | undefined;
  /** Of a star with a shell: they sum to `yields`. */
  readonly shellYields?: Amounts;
  readonly coreYields?: Amounts;
  /** The share of the shell's mass across which its detonation was driven. */
  readonly drivenShare?: number;
  /** Why it failed. */
  readonly error: string | undefined;
  readonly geometry: 'planar' | 'spherical';
  readonly zones: number;
  /** s */
  readonly time: number;
  readonly hydroSteps: number;
  readonly kineticEnergy: number;
  readonly nuclearEnergy: number;
  /** What each source term has added, by its name. */
  readonly operatorEnergy: Readonly<Record<string, number>>;
  /** The drift of the total energy, over what burning and the operators have released. */
  readonly energyError: number;
  /** cm/s, where a burning front ran out from the first zone. */
  readonly frontSpeed: number | undefined;
  /** cm: where the flow is compressed hardest, if that is a shock. */
  readonly shockPosition: number | undefined;
  /** s: when a slow flame became a detonation. */
  readonly transitionTime: number | undefined;
  /** Of a star: whether it is unbound, and would be without the burning that was driven. */
  readonly exploded: boolean | undefined;
  /** Of a star that has exploded: whether its ejecta are near enough to free expansion for a light curve. */
  readonly coasts?: boolean | undefined;
  /** Of a star whose ejecta coast. */
  readonly lightCurve: LightCurveObservables | undefined;
  /** What the grid or the model does not capture. */
  readonly unresolved: readonly string[];
  readonly warnings: readonly string[];
  readonly wallSeconds: number;
  /** The folder of the results. */
  readonly out: string;
}

/** Yields are in the unit of the zones' masses. If they have none, they are mean mass fractions. */
export interface ReplaySummary extends Effort, Yields {
  /** If they were asked for, the largest first. */
  readonly flows?: readonly Flow[] | undefined;
  /** Likewise, for each species that was asked about. */
  readonly sensitivities?: Readonly<Record<string, readonly Sensitivity[]>> | undefined;
  readonly finishedZones: number;
  readonly hasMasses: boolean;
  /** The names of the zones that could not be read or burnt. */
  readonly failed: readonly string[];
  readonly failures: readonly { readonly name: string; readonly reason: string }[];
  /** How many zones were carried on past their last row, until they had frozen out. */
  readonly carriedOnZones: number;
  /** What was done with the histories besides burning along them, in words. */
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
  /** The folder of the results, if they were kept. */
  readonly out: string | undefined;
}

/** Of a grey bolometric light curve. Times are in s. */
export interface LightCurveObservables {
  /** erg/s */
  readonly peakLuminosity: number;
  /** Since the explosion. */
  readonly peakTime: number;
  /** From first light, at 1% of the peak, to the peak. */
  readonly riseTime: number;
  /** Magnitudes lost in the 15 days after the peak. */
  readonly decline15: number;
  /** t0: long after it, the ejecta absorb (t0 / t)^2 of the gamma rays. */
  readonly gammaEscapeTime: number;
  /** Solar masses: of all the ejecta, and of their Ni56. */
  readonly ejectaMass: number;
  readonly nickelMass: number;
  /** cm^2/g: what was assumed, for light as a mean by mass near the peak, and for gamma rays. */
  readonly opacity: number;
  readonly gammaOpacity: number;
}

/** Times in s since the explosion, evenly spaced in their logarithm, and powers in erg/s. */
export interface LightCurve {
  readonly time: readonly number[];
  readonly luminosity: readonly number[];
  /** What the ejecta keep of `decayPower`, which is all that decay gives apart from neutrinos. */
  readonly deposition: readonly number[];
  readonly decayPower: readonly number[];
}

export interface LightCurveResult extends LightCurveObservables {
  readonly curve: LightCurve;
  /** The folder of the results, if they were kept. */
  readonly out: string | undefined;
}

export interface ReplayedZone {
  readonly name: string;
  readonly mass: number | undefined;
  /** Of its history, in K and g/cm^3. Zones that an earlier release burnt lack these four. */
  readonly peakTemperature?: number;
  readonly peakDensity?: number;
  readonly finalTemperature?: number;
  /** At the end. */
  readonly ye?: number;
  readonly massFractions: Amounts;
  /** After `decayTime`, if that was given. */
  readonly decayedMassFractions?: Amounts | undefined;
}

export type GridValue = number | string | boolean;

interface GridPoint {
  /** From 1, with the last key changing fastest. */
  readonly number: number;
  /** Of the keys and the rate factors that are varied. */
  readonly values: Readonly<Record<string, GridValue>>;
  /** The folder of its run. */
  readonly out: string;
}

type OfRun =
  | 'network'
  | 'hydroNetwork'
  | 'energyGap'
  | 'geometry'
  | 'exploded'
  | 'yields'
  | 'solarRatios'
  | 'lightCurve'
  | 'warnings';
type OfHydro = 'kineticEnergy' | 'nuclearEnergy' | 'energyError' | 'frontSpeed' | 'shockPosition' | 'transitionTime';
type OfWork = 'steps' | 'rejectedSteps' | 'fallbackSteps' | 'repeatedBurns' | 'burnSeconds';

export interface GridModel extends GridPoint, Pick<RunSummary, OfRun | OfHydro | OfWork> {
  /** After the grid's `decayTime`. */
  readonly decayedYields: Amounts;
  readonly decayedElementYields: Amounts;
}

export interface GridFailure extends GridPoint {
  readonly reason: string;
}

/** The work is summed over the models that finished. */
export interface GridSummary extends Effort {
  readonly problem: string;
  /** The values of each key, in the order given. */
  readonly varied: Readonly<Record<string, readonly GridValue[]>>;
  /** s */
  readonly decayTime: number;
  /** Those that finished, with the last key changing fastest. */
  readonly models: readonly GridModel[];
  /** The others, each named by its values, as in "star.mass=1.45". */
  readonly failed: readonly string[];
  readonly failures: readonly GridFailure[];
  /** One of each kind that its models gave. */
  readonly warnings: readonly string[];
  /** The folder of the results. */
  readonly out: string;
}

export interface Progress {
  /** From 0 to 1: an estimate of the share of the work that is done. */
  readonly share: number;
  /** Hydro steps of a run, zones of a replay, or models of a grid. */
  readonly done: number;
}
