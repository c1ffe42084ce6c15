// The closed CNO cycle with which the paper illustrates conservation laws. The fits and masses are from the same REACLIB
// edition as alpha16's. The spins are as in WinNet's table (Reichert et al. 2023), where no partition function of these
// nuclei departs from 1.
import { builtInNetwork, nuclide } from './table.ts';

const NUCLIDES = [
  nuclide(1, 0, 0.5, 7.289, []),
  nuclide(2, 2, 0, 2.425, []),
  nuclide(6, 6, 0, 0, []),
  nuclide(7, 6, 0.5, 5.346, []),
  nuclide(6, 7, 0.5, 3.125, []),
  nuclide(7, 7, 1, 2.863, []),
  nuclide(8, 7, 0.5, 2.855, []),
  nuclide(7, 8, 0.5, 0.101, []),
];

const FITS = {
  'p + c12 -> n13': [
    [26.1447, -0.0208779, -10.3598, -14.0058, 4.20059, -1.55112, 3.59944],
    [15.7733, -5.00351, 4.68321, -9.46366, 0.715072, -0.0396409, 2.48026],
  ],
  'n13 -> c13': [[-6.75943, 0, 0, 0, 0, 0, 0]],
  'p + c13 -> n14': [
    [21.0427, -0.00832618, -12.4783, -4.17217, 2.16627, -0.863005, 0.816678],
    [14.0061, -5.701, -3.98255e-8, 6.79833e-8, -4.63014e-9, 3.1332e-10, -1.2],
  ],
  'p + n14 -> o15': [
    [37.7502, -0.028808, -9.88762, -30.5887, 5.13964, -0.714298, 7.03051],
    [85.8085, -3.64298, 51.7335, -142.781, 14.8246, -1.22744, 49.9056],
  ],
  'o15 -> n15': [[-5.16889, 0, 0, 0, 0, 0, 0]],
  'p + n15 -> he4 + c12': [
    [116.588, -0.13786, 9.47894, -134.868, 32.3111, -12.1699, 34.3008],
    [22.0603, -3.47168, -9.8891, 4.37495, 2.17721, -0.291204, -7.38375],
  ],
};

export const cno = builtInNetwork('cno', NUCLIDES, FITS);
