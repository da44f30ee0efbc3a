import type { Dataset } from '../../dataset/dataset';
import type { Pack } from './pack';
import type { Records } from './workbook';

export const PACK_FORMATS = ['pptx', 'pdf', 'html', 'xlsx'] as const;
export type PackFormat = (typeof PACK_FORMATS)[number];

export type PackOrder =
  { format: 'pptx' | 'pdf' } | { format: 'html'; inputs?: Dataset } | { format: 'xlsx'; records: Records };

export interface PackFile {
  bytes: Uint8Array;
  warnings: string[];
}

/** Each format's libraries are large, and are loaded only for it. */
export async function packFile(pack: Pack, order: PackOrder): Promise<PackFile> {
  const warnings: string[] = [];
  const warn = (warning: string): void => void warnings.push(warning);
  async function write(): Promise<Uint8Array> {
    if (order.format === 'xlsx') return (await import('./workbook')).packWorkbook(pack, order.records);
    if (order.format === 'html') return (await import('./html')).packHtml(pack, order.inputs, warn);
    if (order.format === 'pdf') return (await import('./pdf')).packPdf(pack, warn);
    return (await import('./deck')).packDeck(pack);
  }
  return { bytes: await write(), warnings };
}
