import type { ReactElement } from 'react';
import { type Column, systemColumn } from '../../analyses/results';
import { MARGIN } from '../../analyses/summaries/cross-section';
import { signed } from '../../charts/format';
import { Callout } from '../../ui/overlays';
import { useExploration } from '../exploring/exploration';
import { changeOf, figureOf, type Pair, SHARPER } from './before-after';

const TILES: [string, Column][] = [
  ['Premium', systemColumn('dip_unit')],
  ['Premium (amount)', systemColumn('dip')],
  ['Distress probability', systemColumn('psd')],
  ['Tail loss', systemColumn('etl')],
];

function ChangeTile({ label, column, pair }: { label: string; column: Column; pair: Pair }): ReactElement {
  const { writer } = useExploration().measure(column.metric);
  const [before, after] = [figureOf(pair.before, column), figureOf(pair.after, column)];
  const { value, error } = changeOf(before, after);
  const larger = Math.max(before.value, after.value);
  const clear = Math.abs(value) > MARGIN * error;
  return (
    <section className="card tile" aria-label={label} aria-busy={!pair.after}>
      <header>
        <h2>{label}</h2>
      </header>
      <p>
        <span className="before">{writer.fine(before.value)} →</span>{' '}
        <span className="figure">{writer.fine(after.value)}</span>
      </p>
      <p className="muted small">
        {!pair.before || !pair.after ? (
          pair.waiting
        ) : Number.isNaN(value) ? (
          'No figure to compare'
        ) : value === 0 ? (
          `No change${after.error > 0 ? `; margin ±${writer.change(MARGIN * after.error, after.value)}` : ''}`
        ) : (
          <>
            <b className={clear ? (value > 0 ? 'up' : 'down') : ''}>{signed(value, writer.change(value, larger))}</b> ±
            {writer.difference(MARGIN * error, larger)}
            {!clear && ', within the margin'}
          </>
        )}
      </p>
    </section>
  );
}

export function SystemChange(pair: Pair): ReactElement {
  const short = [pair.before, pair.after].some(
    (outcome) => figureOf(outcome, systemColumn('precision_met')).value === 0,
  );
  return (
    <>
      <div className="tiles">
        {TILES.map(([label, column]) => (
          <ChangeTile key={label} {...{ label, column, pair }} />
        ))}
      </div>
      <p className="muted small">
        The week is simulated anew, {SHARPER} times as precisely as the history, so “before” may differ from the other
        views within their margin.
      </p>
      {short && (
        <Callout tone="warning">
          The simulation stopped at its most scenarios, so the margins are wider than usual.
        </Callout>
      )}
    </>
  );
}
