// Input beyond these is refused at once. Each is well above real use, and below where time or memory would give out.

export const MOST_ZONES = 100_000;
export const MOST_THREADS = 1024;
