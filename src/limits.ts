// Input beyond these is refused at once. Each is well above real use, and below where time or memory would give out.

export const MOST_ZONES = 100_000;
export const MOST_THREADS = 1024;
export const MOST_SPECIES = 10_000;
/** Zones times species, in a table that takes 16 bytes for each. */
export const MOST_TABLE_ENTRIES = 100_000_000;
/** Of one zone's history. */
export const MOST_ROWS = 5_000_000;
/** In one table, or one list of tracers. */
export const MOST_TRACERS = 16_000_000;
/** Characters in a line of text. */
export const LONGEST_LINE = 1_000_000;
/** Bytes in a file that is read whole. Tables of many zones are streamed, and may be larger. */
export const LARGEST_FILE = 2 ** 31 - 1;
/** K and g/cm^3, in a history. Beyond them nucleons are relativistic, or nuclei touch. */
export const HOTTEST_HISTORY = 1e12;
export const DENSEST_HISTORY = 1e13;
