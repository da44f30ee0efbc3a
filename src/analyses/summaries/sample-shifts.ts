import { sum } from '../../numerics/vectors';
import type { Results } from '../results';
import { crossSections } from './cross-section';

/** Firms that make one week's figures unlike its neighbours'. */
export interface SampleShift {
  /** Largest first. */
  ids: string[];
  /** Of the liabilities that the sample has with them. */
  share: number;
  /** `absent` firms were in the sample earlier, and come back later. */
  kind: 'entered' | 'left' | 'absent';
}

/** A smaller share of liabilities seldom moves the premium by more than an ordinary week does. */
export const MATERIAL = 0.02;

/** The material shifts of each week of finished results. */
export function sampleShifts(results: Results, ids: string[]): SampleShift[][] {
  const sections = crossSections(results, { level: 'firm', names: ids, metric: 'liabilities' });
  const lastWeeks = ids.map((_, i) => sections.findLastIndex((section) => section[i] > 0));
  const latest = new Float64Array(ids.length);
  return sections.map((section, t) => {
    const before = t > 0 && sections[t - 1];
    const found: Record<SampleShift['kind'], number[]> = { left: [], absent: [], entered: [] };
    let total = 0;
    section.forEach((own, i) => {
      if (own > 0) {
        [latest[i], total] = [own, total + own];
        if (before && !(before[i] > 0)) found.entered.push(i);
      } else if (before && before[i] > 0) found.left.push(i);
      else if (latest[i] > 0 && lastWeeks[i] > t) found.absent.push(i);
    });
    return (Object.entries(found) as [SampleShift['kind'], number[]][]).flatMap(([kind, firms]) => {
      const size = sum(firms.map((i) => latest[i]));
      const share = size / (kind === 'entered' ? total : total + size);
      return share >= MATERIAL
        ? [{ kind, share, ids: firms.sort((a, b) => latest[b] - latest[a]).map((i) => ids[i]) }]
        : [];
    });
  });
}
