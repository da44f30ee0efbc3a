import {
  Activity,
  ChartColumnStacked,
  Database,
  FlaskConical,
  Gauge,
  Landmark,
  ListOrdered,
  type LucideIcon,
  Scale,
} from 'lucide-react';
import { type ComponentType, lazy } from 'react';
import type { Lead } from '../leads';
import { Overview } from '../overview/Overview';

export interface View {
  /** As in the address. */
  id: string;
  label: string;
  group: 'Explore' | 'Analyse' | 'Present' | 'Data';
  icon: LucideIcon;
  Content: ComponentType;
  /** Whether it needs neither the explored results nor their dates. */
  ofData?: boolean;
  /** The measures that it is about, if it does not take any. */
  leads?: Lead['id'][];
}

export const VIEWS: View[] = [
  { id: 'overview', label: 'Overview', group: 'Explore', icon: Gauge, Content: Overview },
  { id: 'crises', label: 'Crises', group: 'Explore', icon: Activity, Content: lazy(() => import('../crises/Crises')) },
  {
    id: 'sectors',
    label: 'Sectors',
    group: 'Explore',
    icon: ChartColumnStacked,
    Content: lazy(() => import('../sectors/Sectors')),
  },
  {
    id: 'rankings',
    label: 'Rankings',
    group: 'Explore',
    icon: ListOrdered,
    Content: lazy(() => import('../rankings/Rankings')),
  },
  { id: 'compare', label: 'Compare', group: 'Explore', icon: Scale, Content: lazy(() => import('../compare/Compare')) },
  {
    id: 'capital',
    label: 'Capital',
    group: 'Analyse',
    icon: Landmark,
    leads: ['srisk', 'mes'],
    Content: lazy(() => import('../capital/Capital')),
  },
  {
    id: 'what-if',
    label: 'What-if',
    group: 'Analyse',
    icon: FlaskConical,
    leads: ['dip'],
    Content: lazy(() => import('../what-if/WhatIf')),
  },
  {
    id: 'data',
    label: 'Data',
    group: 'Data',
    icon: Database,
    Content: lazy(() => import('../data/Data')),
    ofData: true,
  },
];
