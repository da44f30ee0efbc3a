import type { SettingField } from '../../analyses/settings';
import { capitalised } from '../../basics/words';
import { writeNumber } from '../../charts/format';

const OPTION_LABELS = new Map([
  ['cds', 'CDS spreads'],
  ['equity', 'Share returns'],
  ['reported', 'As reported'],
  ['mes', 'MES'],
  ['skewed-t', 'Skewed t'],
]);

/** Defaults that stand for no name or number. */
export const DEFAULT_LABELS: Record<string, string> = { market: 'The first index', scope: 'All firms', largest: 'All' };

/** A setting's value as a reader sees it. */
export function settingText(field: SettingField, value: unknown): string {
  const text = String(value);
  if (value === field.default && field.key in DEFAULT_LABELS) return DEFAULT_LABELS[field.key];
  if (field.type === 'integer') return writeNumber(Number(value));
  return field.enum ? (OPTION_LABELS.get(text) ?? capitalised(text)) : text;
}
