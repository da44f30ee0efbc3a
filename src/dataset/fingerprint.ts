import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';
import type { Dataset, Table } from './dataset';

const byKey = <T>([a]: [string, T], [b]: [string, T]): number => (a < b ? -1 : 1);

/** A SHA-256 of the firms and every number. The order of firms and tables, and the dataset's name, do not count. */
export function fingerprint({ firms, tables, characteristics, currency, scale, treatment }: Dataset): string {
  const hash = sha256.create();
  const addText = (value: unknown): unknown => hash.update(utf8ToBytes(JSON.stringify(value)));
  const addBytes = ({ buffer, byteOffset, byteLength }: ArrayBufferView): unknown =>
    hash.update(new Uint8Array(buffer, byteOffset, byteLength));
  function addTable(name: string, { dates, columns }: Table): void {
    addText([name, dates.length]);
    addBytes(dates);
    for (const [column, values] of [...columns].sort(byKey)) {
      addText(column);
      // NaN has many bit patterns and zero has two; the data holds no infinities.
      addBytes(values.map((value) => (Number.isNaN(value) ? Number.POSITIVE_INFINITY : value + 0)));
    }
  }

  addText([currency, scale]);
  if (treatment) addText(treatment);
  for (const firm of firms.toSorted((a, b) => (a.id < b.id ? -1 : 1))) {
    addText(
      Object.entries(firm)
        .filter(([, value]) => value !== undefined)
        .sort(byKey),
    );
  }
  for (const [name, table] of Object.entries(tables).sort(byKey)) if (table) addTable(name, table);
  if (characteristics) {
    addText(characteristics.ids);
    addTable('characteristics', characteristics);
  }
  return bytesToHex(hash.digest());
}
