export type Geometry = 'planar' | 'spherical';

/** cm^2 if spherical; planar quantities are per unit area. */
export function faceArea(geometry: Geometry, position: number): number {
  return geometry === 'spherical' ? 4 * Math.PI * position * position : 1;
}

/** Written as thickness times mean area, so that a thin shell loses no digits. */
export function zoneVolume(geometry: Geometry, inner: number, outer: number): number {
  const meanArea = geometry === 'spherical' ? ((4 * Math.PI) / 3) * (inner * inner + inner * outer + outer * outer) : 1;
  return meanArea * (outer - inner);
}
