export interface TransferSettings {
  /** cm^2/g, for light and for gamma rays. */
  readonly opacity: number;
  readonly gammaOpacity: number;
  /** The ejecta are put on this many shells. */
  readonly zones: number;
  /** Steps for each factor of ten in time. */
  readonly stepsPerDecade: number;
  /** s */
  readonly endTime?: number | undefined;
}

/** The opacities are those of Lucy 2005 (A&A 429, 19) and of Blondin et al. 2022 (A&A 668, A163). */
export const DEFAULT_TRANSFER: TransferSettings = { opacity: 0.1, gammaOpacity: 0.025, zones: 60, stepsPerDecade: 80 };
