const DOUBLE = new DataView(new ArrayBuffer(8));

/** A number packed into four bytes: an integer or the top of a double, perhaps in hundredths ([MS-XLS], RkNumber). */
export function rkNumber(packed: number): number {
  DOUBLE.setInt32(0, packed & ~3);
  const value = packed & 2 ? packed >> 2 : DOUBLE.getFloat64(0);
  return packed & 1 ? value / 100 : value;
}
