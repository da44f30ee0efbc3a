import { solvency } from '../../../analyses/solvency';
import type { Dataset } from '../../../dataset/dataset';
import { groupOf } from '../../../dataset/groups';
import { type BriefingPage, STANDARD_PAGES, type StandardPage } from '../../../project/briefing';
import { newId } from '../../../project/project';
import { anchorOf } from '../../../state/briefings';
import type { Scene } from '../../../state/scene';
import { HOME, type Place } from '../../../state/url-codec';
import { asOfIn } from '../../exploring/exploration';
import { type Lead, leadFor } from '../../exploring/leads';
import { type Draft, explorationIn } from '../draft';
import { caveats, coverage, method, settings } from './annex';
import type { Brief, Written } from './brief';
import { capital, SRISK_LEAD } from './capital';
import { movers, profile, ranking } from './firms';
import { keyMessages } from './messages';
import { riskTable } from './risk-table';
import { solvencyCapital } from './solvency';
import { overTime, sectorShares, whyItChanged } from './system';

interface Standard {
  label: string;
  write(brief: Brief): Written | Promise<Written>;
  /** Whether the data allows it; always, if absent. */
  suits?(dataset: Dataset, lead: Lead): boolean;
}

function profileAt(position: number): Standard {
  return {
    label: `Profile ${position + 1}`,
    write: (brief) => profile(brief, position),
    suits: ({ firms }) =>
      (firms.filter((firm) => groupOf(firm, 'industry') === 'insurance').length || firms.length) > position,
  };
}

export const STANDARD: Record<StandardPage, Standard> = {
  messages: { label: 'Key messages', write: keyMessages },
  'risk-table': { label: 'Risk levels and trends', write: riskTable },
  history: { label: 'Systemic risk over time', write: overTime },
  sectors: {
    label: 'Sectors',
    write: sectorShares,
    suits: ({ firms }) => new Set(firms.map(({ sector }) => sector)).size > 1,
  },
  ranking: { label: 'Ranking', write: ranking },
  movers: { label: 'Who moved in three months', write: movers },
  change: { label: 'Why it changed', write: whyItChanged, suits: (_, { id }) => id !== 'mes' },
  'profile-1': profileAt(0),
  'profile-2': profileAt(1),
  'profile-3': profileAt(2),
  capital: { label: 'Capital in a crisis', write: capital, suits: (dataset) => SRISK_LEAD.lacks(dataset).length === 0 },
  solvency: {
    label: 'Solvency capital',
    write: solvencyCapital,
    suits: (dataset) => [SRISK_LEAD, solvency].every((each) => each.lacks(dataset).length === 0),
  },
  method: { label: 'Annex: method', write: method },
  settings: { label: 'Annex: settings', write: settings },
  coverage: { label: 'Annex: coverage and fingerprint', write: coverage },
  caveats: { label: 'Annex: caveats', write: caveats },
};

/** The pages that the data allows, with the place's date, start, firms and settings. */
export function standardPages(
  dataset: Dataset,
  { period, asOf, firms, settings, options: { lead } }: Place,
): BriefingPage[] {
  const date = asOf ?? period.to;
  const place = {
    ...HOME,
    period: { ...period, to: date },
    asOf: date,
    firms,
    settings,
    options: { ...(lead && { lead }) },
  };
  return STANDARD_PAGES.filter((name) => STANDARD[name].suits?.(dataset, leadFor(dataset, lead).lead) ?? true).map(
    (shows) => ({
      id: newId(),
      shows,
      ...anchorOf(place, date),
    }),
  );
}

export async function standardDraft(name: StandardPage, scene: Scene): Promise<Draft> {
  const { lead } = leadFor(scene.supply.open.dataset, scene.place.options.lead);
  const exploration = await explorationIn(scene, lead, true);
  const { history, sourceOf } = exploration;
  const date = history.dates[history.dates.length - 1];
  const written = await STANDARD[name].write({ ...exploration, ...asOfIn(history, date), scene });
  const { used = [history], ...own } = typeof written === 'string' ? { failure: written } : written;
  return { title: STANDARD[name].label, sentences: [], panels: [], source: sourceOf(used), date, used, ...own };
}
