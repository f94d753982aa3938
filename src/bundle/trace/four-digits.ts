// Up to four decimal digits at once, from four bytes read as one big-endian word. A loop over the digits costs twice
// as much, since a processor cannot foresee where each number ends.

const ZEROS = 0x30303030;
/** Added to a byte, this sets its top bit if the byte is above 9. */
const PAST_NINE = 0x76767676;
const TOP_BITS = 0x80808080;
const LOW_BYTES = 0x00ff00ff;

/** How many of the bytes, from the first, are digits. A byte beyond ASCII may make it too few, but never too many. */
export function leadingDigits(bytes: number): number {
  const digits = bytes ^ ZEROS;
  return Math.clz32(((digits + PAST_NINE) | digits) & TOP_BITS) >> 3;
}

/** The number that the first `count` bytes spell, from 1 to 4 of them. */
export function valueOfDigits(bytes: number, count: number): number {
  const digits = (bytes ^ ZEROS) >> (32 - 8 * count);
  const pairs = (Math.imul((digits >> 8) & LOW_BYTES, 10) + (digits & LOW_BYTES)) | 0;
  return (pairs >> 16) * 100 + (pairs & 0xffff);
}
