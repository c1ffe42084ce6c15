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
/** Of a table. */
export const MOST_COLUMNS = 2 * MOST_SPECIES;
/** Lines with no data that follow one another: blank ones, and titles or comments. */
export const MOST_BLANK_LINES = 1_000_000;
export const MOST_COMMENTS = 100_000;
/** A file may unpack to this many bytes, and to the second times its size besides. Real tables pack 3 to 30 times. */
export const UNPACKED_ALLOWANCE = 2 ** 28;
export const MOST_COMPRESSION = 200;
/** Of groups in HDF5, and of sections in a problem file. */
export const DEEPEST_NESTING = 16;
/** In a problem file, or in astropy's account of a table. */
export const LONGEST_HEADER = 1_000_000;
export const MOST_PROBLEM_KEYS = 1000;
export const MOST_HEADER_KEYS = 25_000;

/** The species whose sensitivities one job may find. */
export const MOST_ASKED_ABOUT = 200;

/** In the table of one rate. STARLIB has 60. */
export const MOST_RATE_ROWS = 2000;

/** In a burner that is written as C, whose arrays have all their room from the start. */
export const MOST_EXPORTED_SPECIES = 1000;
