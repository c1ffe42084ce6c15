/** A copy of an array that is twice as long as is needed now, so that growing stays rare. */
export function withRoomFor<Numbers extends Float64Array | Int32Array | Uint8Array>(
  length: number,
  array: Numbers,
): Numbers {
  const longer: Numbers = Reflect.construct(array.constructor, [2 * length]);
  longer.set(array);
  return longer;
}
