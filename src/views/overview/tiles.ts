import { type Column, systemColumn } from '../../analyses/results';
import { industryOf } from '../../dataset/sectors';
import type { Exploration } from '../exploring/exploration';
import { partOf } from '../exploring/leads';

const SYSTEM_TILES = {
  dip: ['dip_unit', 'psd', 'etl', 'liabilities'],
  srisk: ['srisk', 'srisk_to_assets', 'lrmes', 'leverage'],
  mes: ['mes', 'lrmes'],
};

/** The insurers take the fourth place where there are both they and others. */
export function tilesOf({ lead, firms, measure }: Exploration): [string, Column][] {
  const system = SYSTEM_TILES[lead.id].map((metric): [string, Column] => [measure(metric).label, systemColumn(metric)]);
  const mixed = new Set(firms.map(({ sector }) => industryOf(sector) === 'insurance')).size === 2;
  if (!mixed) return system;
  return [
    ...system.slice(0, 3),
    [`Insurers’ ${lead.share ? 'share' : lead.label}`, { level: 'industry', name: 'insurance', metric: partOf(lead) }],
  ];
}
