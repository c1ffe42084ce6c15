export interface TransferSettings {
  /** cm^2/g, for light and for gamma rays. Without the first, it follows the composition. */
  readonly opacity?: number | undefined;
  readonly gammaOpacity: number;
  /** The ejecta are put on this many shells. */
  readonly zones: number;
  /** Steps for each factor of ten in time. */
  readonly stepsPerDecade: number;
  /** s */
  readonly endTime?: number | undefined;
}

/** The opacity to gamma rays is that of Blondin et al. 2022 (A&A 668, A163). It is the steep rise that needs so many zones. */
export const DEFAULT_TRANSFER: TransferSettings = { gammaOpacity: 0.025, zones: 120, stepsPerDecade: 80 };
