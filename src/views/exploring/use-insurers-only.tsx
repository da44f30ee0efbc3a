import type { ReactElement } from 'react';
import { industryOf } from '../../dataset/sectors';
import { useOption } from '../../state/navigation';
import { Segmented } from '../../ui/controls';
import { useExploration } from './exploration';

const WHO = [
  ['all', 'All firms'],
  ['insurers', 'Insurers only'],
] as const;

/** The choice is offered only where there are both insurers and others. */
export function useInsurersOnly(key: string): [boolean, ReactElement | undefined] {
  const industries = [...new Set(useExploration().firms.map(({ sector }) => industryOf(sector)))];
  const [who, setWho] = useOption(key, ['all', 'insurers']);
  if (!industries.includes('insurance') || industries.length === 1) return [false, undefined];
  return [who === 'insurers', <Segmented key="who" label="Firms shown" value={who} options={WHO} onChange={setWho} />];
}
