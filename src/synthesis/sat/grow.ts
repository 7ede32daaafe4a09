/** The array itself if it has room for `length` items, else a longer copy. */
export function withRoom<T extends Int8Array | Int32Array | Float64Array>(array: T, length: number): T {
  if (length <= array.length) return array;
  const longer = new (array.constructor as new (length: number) => T)(Math.ceil(length * 1.5) + 64);
  longer.set(array);
  return longer;
}
