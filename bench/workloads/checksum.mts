/** Adds an element to a checksum that depends on order. `key` is from 0 to 1, or a small count. */
export function fold(checksum: number, key: number, value: number): number {
  return (Math.imul(checksum, 31) + ((key * 65_536) | 0) + value) | 0;
}
