// The arguments of the public API. Units are CGS and kelvin, and options mean what the flags of the same names do.
import type { Amounts, GridValue, Method, Progress } from '../results/types.ts';

export interface Nuclide {
  readonly name: string;
  /** Its protons and its nucleons. */
  readonly Z: number;
  readonly A: number;
  /** Of the atom: in atomic mass units, and less A of those in MeV. */
  readonly mass: number;
  readonly massExcess: number;
}

export interface Network {
  readonly name: string;
  /** In the order of a zone table's mass fractions. */
  readonly species: readonly string[];
  /** Of each species, in the same order. */
  readonly nuclides: readonly Nuclide[];
  readonly reactions: number;
}

export interface WarningOptions {
  /** By default, warnings go to `process.emitWarning`. */
  readonly onWarning?: (message: string) => void;
}

export interface NetworkOptions extends WarningOptions {
  /** The path of the masses and partition functions for a REACLIB file. */
  readonly nuclides?: string;
  /** Keeps only these. */
  readonly species?: readonly string[];
  readonly weak?: boolean;
  /** Folders of pynucastro's weak tables. A later one wins. */
  readonly weakTables?: string | readonly string[];
  readonly reverseRates?: 'file' | 'balance';
  /** Such as "c12(a,g)o16=rate.dat". */
  readonly rateTable?: string | readonly string[];
  /** Such as "c12(a,g)o16=2". */
  readonly rateFactor?: string | readonly string[];
  /** Below this temperature, all reactions but decays fade out. */
  readonly rateFloor?: number;
}

export interface MethodOptions extends WarningOptions {
  readonly method?: Method;
  readonly tolerance?: number;
  /** Species above this mass fraction are held to a relative error: 1e-5 by default, and 3e-3 in a pool or a run. */
  readonly trace?: number;
  readonly screening?: 'chabrier-potekhin' | 'xnet' | 'none';
  /** Coulomb terms in the equation of state. They are on, unless `screening` is none. */
  readonly coulomb?: boolean;
  /** Thermal neutrinos cool a zone that heats itself, unless this or the network's `weak` is false. */
  readonly neutrinoCooling?: boolean;
  readonly maxSteps?: number;
  readonly wasm?: boolean;
}

/** Mass fractions, the path of a file of them, or "nse" or "nse:0.49" for equilibrium at that Ye. */
export type Composition = Amounts | string;

export interface ZoneConditions {
  readonly composition: Composition;
  readonly temperature: number;
  readonly density: number;
  /** s */
  readonly time: number;
  /** Otherwise the temperature is held. */
  readonly selfHeating?: boolean;
}

export interface ZoneState {
  readonly composition: Composition;
  readonly temperature: number;
  readonly density: number;
}

export interface TableOptions extends WarningOptions {
  /** Coulomb terms in the equation of state, and so in `energy`. They are on by default. */
  readonly coulomb?: boolean;
}

/** Arrays in shared memory, with one value a zone. Write into them freely, except while a pool is burning. */
export interface ZoneArrays {
  /** Your hydro moves these on... */
  readonly density: Float64Array;
  /** erg/g, without the rest mass of the nuclei. A burn adds its heat. */
  readonly energy: Float64Array;
  /** Zone after zone, each in the order of the network's species. */
  readonly massFractions: Float64Array;
  /** ...and every burn brings these up to date. */
  readonly temperature: Float64Array;
  readonly pressure: Float64Array;
  readonly soundSpeed: Float64Array;
  /** Set it to 1 to keep a zone from burning. */
  readonly inShock: Uint8Array;
  /** 1/s: how fast burning may change the energy or the number of ions, as a share. Zero sets no limit. */
  readonly burnLimit: Float64Array;
  /** These add up over all burns: erg/g, and counts of network steps and of burns that were done again. */
  readonly energyRelease: Float64Array;
  readonly neutrinoLoss: Float64Array;
  readonly steps: Float64Array;
  readonly rejectedSteps: Float64Array;
  readonly fallbackSteps: Float64Array;
  readonly repeatedBurns: Float64Array;
}

export interface PoolOptions extends MethodOptions {
  /** The caller's own thread is one of them. By default, every available core. */
  readonly threads?: number;
  /** Cooler zones do not burn. By default 5e8 K. */
  readonly minimumTemperature?: number;
  /** False lets each zone put off its burn for as long as it can, until `catchUp`. Only for Lagrangian zones. By default true. */
  readonly everyStep?: boolean;
}

export interface LightCurveOptions extends WarningOptions {
  /** cm^2/g. By default that to light follows the composition, and that to gamma rays is 0.025. */
  readonly opacity?: number;
  readonly gammaOpacity?: number;
  /** s */
  readonly endTime?: number;
  readonly zones?: number;
  readonly stepsPerDecade?: number;
  /** A folder for the results. */
  readonly out?: string;
  readonly force?: boolean;
}

export interface JobOptions extends WarningOptions {
  readonly threads?: number;
  readonly onProgress?: (progress: Progress) => void;
  /** Aborting rejects the job with the signal's reason, and leaves a folder from which it can go on. */
  readonly signal?: AbortSignal;
}

/** The paths are for rate files that have moved since the run began. */
export interface ResumeOptions extends JobOptions, Pick<NetworkOptions, 'nuclides' | 'weakTables' | 'rateTable'> {
  readonly network?: string;
  readonly species?: string;
  /** Those that the run began with. */
  readonly operators?: readonly Operator[];
}

export interface NewJobOptions extends JobOptions, NetworkOptions, MethodOptions {
  /** A built-in network's name, or a path. */
  readonly network?: string;
  /** The folder for the results. */
  readonly out: string;
  readonly force?: boolean;
  /** s: also give the yields after this long a decay. */
  readonly decayTime?: number;
}

/** By the headings that a file would have, such as radius, density, temperature and c12. One number serves all zones. */
export type ModelColumns = Readonly<Record<string, ArrayLike<number> | number>>;

/** The zones of a run, from the centre out. */
export interface RunZones extends ZoneArrays {
  /** g, or g/cm^2 if planar. */
  readonly mass: Float64Array;
  /** At the faces, so each is one longer than the others. */
  readonly position: Float64Array;
  readonly velocity: Float64Array;
}

/** A source term. The run books the energy that it adds. */
export interface Operator {
  readonly name: string;
  /** Plain data and typed arrays that it carries from step to step. Checkpoints hold them, and `resume` puts them back. */
  readonly state?: object;
  /** s: the most that the hydro step which begins at `time` may last. */
  longestStep?(zones: RunZones, time: number): number;
  /** Acts over the hydro step that began at `time`. It may change `energy` and `velocity`. */
  apply(zones: RunZones, time: number, step: number): void | Promise<void>;
}

export interface RunOptions extends NewJobOptions {
  /** A built-in problem's name, or the path of a problem file. */
  readonly problem?: string;
  /** Keys of the problem, such as `{ zones: 200, 'star.mass': 1 }`. */
  readonly set?: Readonly<Record<string, GridValue | Amounts>>;
  /** Short for `set: { zones }`. */
  readonly zones?: number;
  /** The part of the network that drives the hydro, while tracers burn on all of it. */
  readonly hydroNetwork?: 'ia-small' | 'ia-large';
  readonly checkpointSeconds?: number;
  /** They act in this order, after each hydro step and before its burn. */
  readonly operators?: readonly Operator[];
  /** The zones of the `table` problem, in place of its file. */
  readonly model?: ModelColumns;
}

export interface GridOptions extends Omit<RunOptions, 'operators' | 'model'> {
  /**
   * Keys of the problem or reactions, with their values as a list or as text for --vary. The last changes fastest.
   * For example `{ 'star.mass': '0.9:1.1:0.1', 'c12(a,g)o16': [0.5, 2] }`.
   */
  readonly vary: Readonly<Record<string, readonly (GridValue | Amounts)[] | string>>;
  /** What each model's folder keeps. */
  readonly keep?: 'all' | 'histories' | 'results';
  /** As in "3/100". */
  readonly shard?: string;
  /** If `out` holds this very grid, finished, give its results again. */
  readonly reuse?: boolean;
}

export interface ReplayOptions extends NewJobOptions {
  /** History files, folders of them, or a run's folder. */
  readonly paths: readonly string[];
  readonly columns?: string;
  readonly composition?: Composition;
  readonly mass?: number;
  readonly tracers?: string;
  readonly nseAbove?: number;
  /** False leaves Ye to the weak rates, even where a history's own varies while the zone is in NSE. */
  readonly followYe?: boolean;
  readonly startTime?: number;
  readonly endTime?: number;
  readonly expandTo?: number;
  readonly csv?: boolean;
  /** Writes each zone's course. */
  readonly record?: boolean;
  readonly flows?: boolean;
  /** As in "3/100". */
  readonly shard?: string;
  /** If `out` holds this very replay, finished, give its results again. */
  readonly reuse?: boolean;
}

export interface SensitivityOptions extends ReplayOptions {
  /** The isotopes asked about, before decay. */
  readonly of: string | readonly string[];
}
