import type { ReactElement } from 'react';
import { seriesOf, systemColumn } from '../../analyses/results';
import { isProvisional } from '../../analyses/summaries/cross-section';
import type { FigureTable } from '../../charts/figure';
import { COUNT, NO_VALUE, PERCENT, writeDay } from '../../charts/format';
import type { Episode } from '../../dataset/episodes';
import { meanOfKnown } from '../../numerics/vectors';
import { edit } from '../../state/workspace';
import { DeleteButton } from '../../ui/DeleteButton';
import { type Column, Table } from '../../ui/Table';
import { chooseEpisode, episodeSpan } from '../exploring/episode-choice';
import { type Exploration, useExploration } from '../exploring/exploration';
import { type Lead, levelOf } from '../exploring/leads';
import { Figure } from '../figures/Figure';
import { MOST_COMPARED } from './EpisodeCharts';
import type { EpisodeRow } from './episode-rows';

interface Props {
  rows: EpisodeRow[];
  compared: EpisodeRow[];
  onCompare(rows: EpisodeRow[]): void;
}

function forget({ name, start, end }: Episode): void {
  edit((edits) => ({
    ...edits,
    episodes: edits.episodes.filter((own) => own.name !== name || own.start !== start || own.end !== end),
  }));
}

const insurersLabel = ({ share, label }: Lead): string => `Insurers’ ${share ? 'share' : label}`;

function figures({ lead, measure }: Exploration, rows: EpisodeRow[]): FigureTable {
  const others = lead.series.slice(1).map(([metric]) => measure(metric));
  return {
    columns: [
      { label: 'Episode' },
      ...['First week', 'Last week', 'Week of the peak'].map((label) => ({ label, writer: 'day' as const })),
      { label: 'Weeks', writer: COUNT },
      ...['Peak', 'Mean'].map((label) => ({ label, writer: measure(levelOf(lead)).writer })),
      ...others.map(({ label, writer }) => ({ label: `${label}, mean`, writer })),
      { label: insurersLabel(lead), writer: PERCENT },
      { label: 'Top firms' },
      { label: 'Top insurer' },
    ],
    rows: rows.map(({ results, ...row }) => [
      ...[row.label, results.dates[0], results.dates[results.dates.length - 1], row.peakDate ?? Number.NaN],
      ...[
        row.weeks,
        row.peak,
        row.mean,
        ...others.map(({ id }) => meanOfKnown(seriesOf(results, systemColumn(id)).values)),
        row.insurers,
        row.top.join('; '),
        row.topInsurer ?? '',
      ],
    ]),
  };
}

export function EpisodeTable({ rows, compared, onCompare }: Props): ReactElement {
  const exploration = useExploration();
  const { lead } = exploration;
  const { text } = exploration.measure(levelOf(lead)).writer;
  const columns: Column<EpisodeRow>[] = [
    {
      label: 'Episode',
      value: ({ episode }) => episode.start,
      cell: (row) => (
        <span className="named">
          <input
            type="checkbox"
            aria-label={`Compare ${row.label}`}
            checked={compared.includes(row)}
            disabled={compared.length === MOST_COMPARED && !compared.includes(row)}
            onChange={({ target }) =>
              onCompare(target.checked ? [...compared, row] : compared.filter((other) => other !== row))
            }
          />
          <span className="two-lines">
            <button type="button" className="link clipped" onClick={() => chooseEpisode(exploration, row.episode)}>
              {row.label}
            </button>
            <span className="muted small">{episodeSpan(exploration, row.episode)}</span>
          </span>
          {row.episode.origin === 'user' && (
            <DeleteButton action="Delete" name={row.label} onConfirm={() => forget(row.episode)}>
              The episode is removed from this project.
            </DeleteButton>
          )}
        </span>
      ),
    },
    { label: 'Peak', number: true, value: ({ peak }) => peak, cell: ({ peak }) => text(peak) },
    {
      label: 'Peak week',
      number: true,
      value: ({ peakDate = Number.NaN }) => peakDate,
      cell: ({ peakDate }) => (peakDate === undefined ? NO_VALUE : writeDay(peakDate)),
    },
    { label: 'Mean', number: true, value: ({ mean }) => mean, cell: ({ mean }) => text(mean) },
    {
      label: insurersLabel(lead),
      number: true,
      value: ({ insurers }) => insurers,
      cell: ({ insurers }) => PERCENT.text(insurers),
    },
    {
      label: 'Top firms',
      width: '27%',
      cell: ({ top }) => (
        <span className="wrapped" title={top.join(', ')}>
          {top.join(', ')}
        </span>
      ),
    },
    { label: 'Top insurer', value: ({ topInsurer = NO_VALUE }) => topInsurer },
  ];
  return (
    <Figure
      name="episodes"
      title="Episodes"
      subtitle={`${lead.series[0][2]}; means are over weeks. Tick episodes to compare them`}
      chart={
        rows.length > 0
          ? { table: () => figures(exploration, rows) }
          : 'No episode falls in these results. Mark one on the chart below.'
      }
      provisional={isProvisional(exploration.history)}
    >
      {rows.length > 0 ? (
        <Table
          label="Episodes"
          {...{ columns, rows }}
          keyOf={({ key, label }) => key + label}
          isSelected={(row) => compared.includes(row)}
          rowHeight={44}
          height={440}
        />
      ) : undefined}
    </Figure>
  );
}
