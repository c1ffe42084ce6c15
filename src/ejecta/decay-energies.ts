/**
 * The nuclides that heat a supernova, each before its daughter, with the mean energy of one decay in keV.
 *
 * `gamma` is that of gamma rays, those of annihilation among them. `local` is what stays where it is released: the
 * kinetic energy of positrons and electrons, and the X rays and Auger electrons that follow a capture. Both are sums over
 * the decay schemes of ENSDF as in Geant4's RadioactiveDecay 6.1.2 and PhotonEvaporation 6.1.2, with allowed beta spectra.
 */
export const DECAY_ENERGIES: Readonly<Record<string, { readonly gamma: number; readonly local: number }>> = {
  ni56: { gamma: 1710, local: 9.8 },
  co56: { gamma: 3602, local: 126.1 },
  ni57: { gamma: 1939, local: 159.2 },
  co57: { gamma: 122, local: 22.2 },
  co55: { gamma: 1993, local: 433.5 },
  fe55: { gamma: 0, local: 5.9 },
  fe52: { gamma: 736, local: 200.3 },
  mn52m: { gamma: 2408, local: 1131 },
  mn52: { gamma: 3463, local: 75.8 },
  cr48: { gamma: 433, local: 9.7 },
  v48: { gamma: 2912, local: 149 },
  ti44: { gamma: 137, local: 11.6 },
  sc44: { gamma: 2136, local: 596.7 },
  zn62: { gamma: 431, local: 35.6 },
  cu62: { gamma: 1007, local: 1290.1 },
  na22: { gamma: 2193, local: 195.2 },
  ar37: { gamma: 0, local: 2.6 },
  sc43: { gamma: 984, local: 420.5 },
  ti45: { gamma: 870, local: 373.8 },
  v49: { gamma: 0, local: 4.5 },
  cr51: { gamma: 32, local: 5 },
  mn54: { gamma: 835, local: 5.6 },
  fe59: { gamma: 1189, local: 117.7 },
  co58: { gamma: 973, local: 36 },
  co60: { gamma: 2504, local: 96.4 },
  cu61: { gamma: 822, local: 311.3 },
  zn65: { gamma: 573, local: 10.1 },
};
