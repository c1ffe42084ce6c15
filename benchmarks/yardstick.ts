/** Milliseconds for 1e8 dependent multiply-adds, the best of seven. Times divided by it carry between machines. */
export function measureYardstick(): number {
  let best = Number.POSITIVE_INFINITY;
  for (let trial = 0; trial < 7; trial++) {
    const began = performance.now();
    let x = 1;
    for (let i = 0; i < 1e8; i++) x = x * 1.0000001 + 1e-9;
    if (x > 0) best = Math.min(best, performance.now() - began);
  }
  return best;
}
