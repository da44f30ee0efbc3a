import { writeDay } from '../../charts/format';
import type { Firm } from '../../dataset/dataset';
import { SECTORS } from '../../dataset/sectors';
import type { Field } from '../../project/firm-fields';

export const FIELD_LABELS: Record<Field, string> = {
  name: 'Name',
  sector: 'Sector',
  region: 'Region',
  country: 'Country',
  gsifi: 'G-SIFI',
  exit: 'Out from',
  parent: 'Parent',
  parentFrom: 'Subsidiary from',
  parentTo: 'Subsidiary until',
};

export function writeField(firm: Partial<Firm>, field: Field): string {
  const value = firm[field];
  if (field === 'gsifi') return value ? 'Yes' : 'No';
  if (field === 'sector' && typeof value === 'string') return SECTORS.get(value) ?? value;
  return typeof value === 'number' ? writeDay(value) : String(value ?? '');
}
