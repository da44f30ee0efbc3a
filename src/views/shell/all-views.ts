import { Presentation } from 'lucide-react';
import { lazy } from 'react';
import { VIEWS, type View } from './views';

/** It draws the other views' figures, so it cannot be among them. */
const BRIEFING: View = {
  id: 'briefing',
  label: 'Briefing',
  group: 'Present',
  icon: Presentation,
  Content: lazy(() => import('../briefing/Briefing')),
  ofData: true,
};

export const ALL_VIEWS = VIEWS.toSpliced(-1, 0, BRIEFING);
