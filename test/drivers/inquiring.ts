import { type DesignText, grainOf, parseDesign } from '../../src/analyses/drivers/design';
import { inquire } from '../../src/analyses/drivers/inquiry';
import type { Dataset } from '../../src/dataset/dataset';

/** The models of a design that needs no computed metric. */
export function fitted(dataset: Dataset, text: Partial<DesignText>) {
  const design = parseDesign({ rows: 'firm-quarter', y: '', models: '', winsor: '0', ...text });
  const grain = grainOf(design.rows, dataset, {});
  return inquire(dataset, { kind: 'fits', design, grain, period: {} }, new Map()).models;
}
