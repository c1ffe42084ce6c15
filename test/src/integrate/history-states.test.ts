import { expect, test } from 'vitest';
import { stateAfter, stateBefore } from '../../../src/integrate/history.ts';
import { peaksOf } from '../../../src/integrate/single-zone.ts';

/** It jumps at 1 s, and again at its last row. */
const TABLE = {
  time: Float64Array.of(0, 1, 1, 2, 3, 3),
  temperature: Float64Array.of(1, 2, 6, 4, 2, 9),
  density: Float64Array.of(10, 20, 30, 50, 10, 70),
};

test.each([
  [-1, [1, 10], [1, 10]],
  [0.5, [1.5, 15], [1.5, 15]],
  [1, [2, 20], [6, 30]],
  [2, [4, 50], [4, 50]],
  [3, [2, 10], [9, 70]],
  [4, [9, 70], [9, 70]],
])('a history is linear between its rows, constant beyond them, and two-sided at a jump: t = %d', (time, ...sides) => {
  const states = [stateBefore(TABLE, time), stateAfter(TABLE, time)];
  expect(states).toEqual(sides.map(([temperature, density]) => ({ temperature, density })));
});

test.each([
  [0, 1, 2, 20],
  [0, 3, 6, 50],
  [1.5, 1.75, 5, 45],
  [2.5, 4, 9, 70],
])('the peaks from %d to %d s are of that stretch alone', (startTime, endTime, peakTemperature, peakDensity) => {
  expect(peaksOf({ ...TABLE, startTime, endTime })).toEqual({ peakTemperature, peakDensity });
});
