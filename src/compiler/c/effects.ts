/** The variables and slots that some code reads and writes. */
export class Effects {
  readonly reads = new Set<object>();
  readonly writes = new Set<object>();

  add(other: Effects): void {
    for (const place of other.reads) this.reads.add(place);
    for (const place of other.writes) this.writes.add(place);
  }

  /** Whether it matters which of the two runs first. */
  clashesWith(other: Effects): boolean {
    const disturbs = ({ writes }: Effects, seen: Effects) =>
      [...writes].some((place) => seen.reads.has(place) || seen.writes.has(place));
    return disturbs(this, other) || disturbs(other, this);
  }
}
