import './what-if.css';
import { type ReactElement, useMemo } from 'react';
import { namesAt } from '../../analyses/results';
import { rankFirms } from '../../analyses/summaries/ranking';
import { readShocks, type Shock, writeShocks } from '../../analyses/what-if/shocks';
import { writeDay } from '../../charts/format';
import { describeProblem, type Problem } from '../../dataset/input-error';
import { industryOf } from '../../dataset/sectors';
import { useAnswers } from '../../state/answers';
import { setOption, usePlace } from '../../state/navigation';
import { problemFrom } from '../../state/notices';
import { Button } from '../../ui/controls';
import { Callout, Explain } from '../../ui/overlays';
import { useAsOf, useExploration } from '../exploring/exploration';
import { type Pair, precisionFor } from './before-after';
import { FirmChanges, SectorChanges } from './Changes';
import { SavedScenarios, SaveScenario } from './Scenarios';
import { AddShock, type ChangeShocks, ShockEditor } from './ShockEditor';
import { SystemChange } from './SystemChange';
import { describeShocks, FIRST_VALUES, idleShocks, targetsOf } from './shock-words';
import { TailCurves } from './TailCurves';
import { ThresholdNote } from './ThresholdNote';

const ABOUT = {
  label: 'What-if',
  explanation: 'The week is simulated with and without the shocks, on the same random numbers.',
  caveat:
    'Nothing but the shocked input moves. Correlations stop at 100% and recovery at 99%. Margins of changes are on the cautious side.',
};

const setShocks: ChangeShocks = (shocks, entry) => setOption('shocks', writeShocks(shocks) || undefined, entry);

function useShocks(): { shocks: Shock[]; unreadable?: Problem } {
  const written = usePlace((place) => place.options.shocks ?? '');
  return useMemo(() => {
    try {
      return { shocks: readShocks(written) };
    } catch (error) {
      return { shocks: [], unreadable: problemFrom(error, 'The address') };
    }
  }, [written]);
}

/** The first selected firm, or else the insurer that contributes most. */
function useLikelyFirm(): { id: string; name: string } {
  const { ids, firmOf } = useExploration();
  const { now } = useAsOf();
  const selected = usePlace((place) => place.firms).filter((id) => ids.includes(id));
  const ranked = rankFirms(now, ids, 'dip_unit').map(({ id }) => id);
  return firmOf(
    selected[0] ?? ranked.find((id) => industryOf(firmOf(id).sector) === 'insurance') ?? ranked[0] ?? ids[0],
  );
}

export default function WhatIf(): ReactElement {
  const exploration = useExploration();
  const { date } = useAsOf();
  const { shocks, unreadable } = useShocks();
  const likely = useLikelyFirm();
  const firm = `firm:${likely.id}`;
  const targets = useMemo(() => targetsOf(exploration), [exploration]);
  const precision = precisionFor(exploration);
  const [before, after] = useAnswers(
    [[], shocks].map((each) => ({ kind: 'outcome' as const, date, shocks: each, precision })),
  );
  const scenario = describeShocks(shocks, targets);
  const problem = unreadable ?? before.problem ?? after.problem;
  const pair = useMemo(
    (): Pair => ({
      before: before.answer,
      after: after.answer,
      caption: `${writeDay(date)}; ${scenario}`,
      waiting: problem ? 'There is no result.' : 'Simulating…',
    }),
    [before, after, date, scenario, problem],
  );
  const idle = before.answer ? idleShocks(shocks, exploration, namesAt(before.answer, 'firm')) : [];
  const examples: [string, Shock][] = [
    ['Double all spreads', { kind: 'spreads', value: FIRST_VALUES.spreads, target: 'all' }],
    [`Halve ${likely.name}`, { kind: 'liabilities', value: FIRST_VALUES.liabilities, target: firm }],
    [`Let ${likely.name} default`, { kind: 'default', value: 0, target: firm }],
  ];
  return (
    <>
      <section className="card stack" aria-label="Shocks">
        <div className="cluster">
          <h2>What if, in the week to {writeDay(date)}…</h2>
          <Explain about={ABOUT} />
          <div className="cluster push">
            <AddShock {...{ shocks, firm }} onChange={setShocks} />
            <SaveScenario shocks={shocks} suggestion={scenario} />
            <Button isDisabled={shocks.length === 0 && !unreadable} onPress={() => setShocks([])}>
              Clear
            </Button>
          </div>
        </div>
        {shocks.length > 0 ? (
          <ShockEditor {...{ shocks, targets, firm }} onChange={setShocks} />
        ) : (
          <div className="cluster">
            <span className="muted">For instance:</span>
            {examples.map(([label, shock]) => (
              <Button key={shock.kind} onPress={() => setShocks([shock])}>
                <span className="clipped">{label}</span>
              </Button>
            ))}
          </div>
        )}
      </section>
      {problem && <Callout tone="warning">{describeProblem(problem)}</Callout>}
      {idle.length > 0 && (
        <Callout tone="warning">
          This reaches no firm of the week’s sample, and changes nothing: {describeShocks(idle, targets)}.
        </Callout>
      )}
      <SystemChange {...pair} />
      <ThresholdNote {...{ pair, shocks }} onChange={setShocks} />
      <div className="columns steady">
        <SectorChanges pair={pair} />
        <FirmChanges pair={pair} />
      </div>
      <TailCurves {...{ date, shocks }} caption={pair.caption} ready={!!pair.after} />
      <SavedScenarios {...{ date, targets, precision }} onOpen={setShocks} />
    </>
  );
}
