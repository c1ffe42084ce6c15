import {
  CALM_SENSITIVITY,
  CLUSTER_RESIDUAL,
  EPSILON_SHARE,
  LEAST_PRUNED_SPECIES,
  LEAST_PRUNED_SPECIES_IN_HYDRO,
  MARGIN,
  NUCLEON_TRACE_SHARE,
  RESIDUAL_SHARE,
  RESIDUAL_SHARE_IN_HYDRO,
  SAFE_SENSITIVITY,
} from '../tuning.ts';

/**
 * All that differs between the two uses of a burner. In a whole burn, from fuel to yields, every error lasts that nothing
 * damps. A split burn is a few steps between hydro steps, and the splitting errs by more than any rare species does.
 */
export class Policy {
  /** The share of epsilon to which the audit holds an equilibrium. */
  readonly auditShare: number;
  /** The residual allowed in a step, over the mass that it moves. */
  readonly residualShare: number;
  /** The most that it may be beside constraints, over atol. */
  readonly clusterResidual: number;
  /** The share of that residual which one more iteration may still shift. */
  readonly shiftShare: number;
  readonly highestOrder: number;
  /** A runaway that ends well above this sensitivity is done again. */
  readonly safeSensitivity: number;
  /** The trace of free nucleons, over that of the other species. */
  readonly nucleonTraceShare: number;
  /** Whether the trace falls where metals are few. */
  readonly followsMetals: boolean;
  /** A smaller network is integrated whole. */
  readonly leastPrunedSpecies: number;
  readonly cachesLayouts: boolean;
  /** Whether it keeps count of what would have needed physics that no network has. */
  readonly notesOmissions: boolean;

  constructor(use: 'whole burn' | 'split burn') {
    const isWhole = use === 'whole burn';
    this.auditShare = isWhole ? EPSILON_SHARE : 1;
    this.residualShare = isWhole ? RESIDUAL_SHARE : RESIDUAL_SHARE_IN_HYDRO;
    this.clusterResidual = isWhole ? CLUSTER_RESIDUAL : Number.POSITIVE_INFINITY;
    this.shiftShare = isWhole ? MARGIN : 1;
    this.safeSensitivity = isWhole ? SAFE_SENSITIVITY : CALM_SENSITIVITY;
    this.highestOrder = isWhole ? 5 : 3;
    this.nucleonTraceShare = isWhole ? NUCLEON_TRACE_SHARE : 1;
    this.followsMetals = isWhole;
    this.leastPrunedSpecies = isWhole ? LEAST_PRUNED_SPECIES : LEAST_PRUNED_SPECIES_IN_HYDRO;
    this.notesOmissions = isWhole;
    this.cachesLayouts = !isWhole;
  }
}

export const WHOLE_BURN = new Policy('whole burn');
export const SPLIT_BURN = new Policy('split burn');
