// Typed arrays have a fixed length, so one that must grow is copied.

/** A longer copy, whose new elements are 0. */
export function grown(array: Int32Array, length: number): Int32Array {
  const longer = new Int32Array(length);
  longer.set(array);
  return longer;
}
