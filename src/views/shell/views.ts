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
  Sigma,
  Wallet,
  Waypoints,
} from 'lucide-react';
import { type ComponentType, lazy } from 'react';
import type { Lead } from '../exploring/leads';
import { Overview } from '../overview/Overview';

export interface View {
  /** As in the address. */
  id: string;
  label: string;
  group: 'Explore' | 'Analyse' | 'Present' | 'Data';
  icon: LucideIcon;
  Content: ComponentType;
  /** Fetches the content's code, unless it comes with the page. */
  load?(): Promise<{ default: ComponentType }>;
  /** Whether it needs neither the explored results nor their dates. */
  ofData?: boolean;
  /** All that it takes from the bar, if its figures are not those of the leading measure. */
  follows?: 'period' | 'dates';
  /** The analysis whose settings the drawer opens on, if not the leading one. */
  settings?: string;
  /** Its tabs that show other analyses than the leading one, and so not the firms that this leaves out. */
  otherTabs?: string[];
  /** Whether it splits the system into groups of firms. */
  bySector?: boolean;
  /** The measures that it is about, if it does not take any. */
  leads?: Lead['id'][];
}

export const lazily = (load: Required<View>['load']): Pick<View, 'Content' | 'load'> => ({ Content: lazy(load), load });

export const VIEWS: View[] = [
  { id: 'overview', label: 'Overview', group: 'Explore', icon: Gauge, bySector: true, Content: Overview },
  {
    id: 'crises',
    label: 'Crises',
    group: 'Explore',
    icon: Activity,
    bySector: true,
    ...lazily(() => import('../crises/Crises')),
  },
  {
    id: 'sectors',
    label: 'Sectors',
    group: 'Explore',
    icon: ChartColumnStacked,
    bySector: true,
    ...lazily(() => import('../sectors/Sectors')),
  },
  {
    id: 'rankings',
    label: 'Rankings',
    group: 'Explore',
    icon: ListOrdered,
    ...lazily(() => import('../rankings/Rankings')),
  },
  { id: 'compare', label: 'Compare', group: 'Explore', icon: Scale, ...lazily(() => import('../compare/Compare')) },
  {
    id: 'capital',
    label: 'Capital',
    group: 'Analyse',
    icon: Landmark,
    leads: ['srisk', 'mes'],
    otherTabs: ['solvency', 'crash', 'tail', 'published'],
    ...lazily(() => import('../capital/Capital')),
  },
  {
    id: 'connections',
    label: 'Connections',
    group: 'Analyse',
    icon: Waypoints,
    follows: 'dates',
    ...lazily(() => import('../connections/Connections')),
  },
  {
    id: 'what-if',
    label: 'What-if',
    group: 'Analyse',
    icon: FlaskConical,
    leads: ['dip'],
    ...lazily(() => import('../what-if/WhatIf')),
  },
  {
    id: 'drivers',
    label: 'Drivers',
    group: 'Analyse',
    icon: Sigma,
    follows: 'period',
    ...lazily(() => import('../drivers/Drivers')),
  },
  {
    id: 'portfolio',
    label: 'Portfolio',
    group: 'Analyse',
    icon: Wallet,
    follows: 'dates',
    settings: 'lcvar',
    ...lazily(() => import('../portfolio/Portfolio')),
  },
  {
    id: 'data',
    label: 'Data',
    group: 'Data',
    icon: Database,
    ...lazily(() => import('../data/Data')),
    ofData: true,
  },
];
