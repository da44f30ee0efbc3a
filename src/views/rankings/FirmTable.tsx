import { type ReactElement, useMemo } from 'react';
import type { RankedFirm } from '../../analyses/summaries/ranking';
import { writeNumber } from '../../charts/format';
import { withMargin } from '../../charts/parts';
import { toggleFirm, usePlace } from '../../state/navigation';
import { Named } from '../../ui/controls';
import { type Column, Table } from '../../ui/Table';
import { useExploration } from '../exploring/exploration';
import type { FirmMeasure } from '../exploring/firm-measures';
import { rankRange } from '../figures/firm-bars';

export function FirmTable({
  ranked,
  measure,
  averaged,
}: {
  ranked: RankedFirm[];
  measure: FirmMeasure;
  averaged: boolean;
}): ReactElement {
  const { firms, firmOf, sectorOf } = useExploration();
  const selected = usePlace((place) => place.firms);
  const simulated = ranked.some(({ error }) => error > 0);
  const columns = useMemo(
    (): Column<RankedFirm>[] => [
      {
        label: 'Rank',
        number: true,
        width: 56,
        value: ({ rank }) => rank,
        cell: ({ rank }) => writeNumber(rank, 0, 1),
      },
      {
        label: 'Firm',
        value: ({ id }) => firmOf(id).name,
        cell: ({ id }) => (
          <label className="named" title={firmOf(id).name}>
            <input type="checkbox" checked={selected.includes(id)} onChange={() => toggleFirm(id)} />
            <span className="clipped">{firmOf(id).name}</span>
          </label>
        ),
      },
      {
        label: measure.label,
        number: true,
        value: ({ value }) => value,
        cell: ({ value, error }) => withMargin(measure.writer, value, error),
      },
      ...(simulated ? [{ label: 'Possible ranks', number: true, cell: rankRange }] : []),
      ...(averaged ? [{ label: 'Dates', number: true, value: ({ dates }: RankedFirm) => dates }] : []),
      ...(firms.some(({ sector }) => sector)
        ? [
            {
              label: 'Sector',
              value: ({ id }: RankedFirm) => sectorOf(id).label,
              cell: ({ id }: RankedFirm) => <Named {...sectorOf(id)} />,
            },
          ]
        : []),
      ...(firms.some(({ region }) => region)
        ? [{ label: 'Region', value: ({ id }: RankedFirm) => firmOf(id).region ?? '' }]
        : []),
      ...(firms.some(({ gsifi }) => gsifi)
        ? [{ label: 'G-SIFI', value: ({ id }: RankedFirm) => (firmOf(id).gsifi ? 'Yes' : '') }]
        : []),
    ],
    [firms, firmOf, sectorOf, measure, selected, averaged, simulated],
  );
  return (
    <Table
      label="Ranking of firms"
      {...{ columns }}
      rows={ranked}
      keyOf={({ id }) => id}
      isSelected={({ id }) => selected.includes(id)}
      empty="No firm matches."
    />
  );
}
