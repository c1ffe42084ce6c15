/** Where |f| is below `tolerance`, by the Illinois form of false position. Undefined unless f changes sign between the ends. */
export function findRoot(f: (x: number) => number, from: number, to: number, tolerance: number): number | undefined {
  let [old, atOld, latest, atLatest] = [from, f(from), to, f(to)];
  if (!(atOld * atLatest <= 0)) return undefined;
  for (let iteration = 0; iteration < 100 && Math.abs(atLatest) > tolerance; iteration++) {
    const x = latest - (atLatest * (latest - old)) / (atLatest - atOld);
    const value = f(x);
    if (value * atLatest < 0) [old, atOld] = [latest, atLatest];
    else atOld /= 2;
    [latest, atLatest] = [x, value];
  }
  return latest;
}
