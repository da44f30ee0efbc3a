import { refuse } from '../dataset/input-error';

const SHORTER = 'Split the data, or export fewer firms or a shorter period.';

export const LIMITS = {
  fileBytes: { most: 200 * 2 ** 20, words: '200 MB a file' },
  unpackedBytes: { most: 2 ** 30, words: '1 GB unpacked' },
  firms: { most: 5_000, words: '5,000 firms' },
  dates: { most: 20_000, words: '20,000 dates' },
  cells: { most: 50_000_000, words: '50 million cells' },
  lines: { most: 10_000_000, words: '10 million lines' },
  // The workbook parser holds these whole, and would run out of memory past them.
  partBytes: { most: 200 * 2 ** 20, words: '200 MB unpacked for the texts or styles of a workbook' },
  earlyXlsBytes: { most: 50 * 2 ** 20, words: '50 MB for a file of Excel 4 or earlier' },
} as const;

export function checkLimit(limit: keyof typeof LIMITS, amount: number, place: string): void {
  const { most, words } = LIMITS[limit];
  if (amount > most) refuse({ place, cause: `This is past the limit of ${words}.`, remedy: SHORTER, limit });
}

/** What the files of one import have used so far, archives inside archives included. */
export class Budget {
  private readonly used = { unpackedBytes: 0, cells: 0 };

  spend(limit: 'unpackedBytes' | 'cells', amount: number, place: string): void {
    checkLimit(limit, this.used[limit] + amount, place);
    this.used[limit] += amount;
  }
}
