import { type ReactElement, useMemo } from 'react';
import { lcvar } from '../../analyses/lcvar';
import { LARGEST } from '../../analyses/lcvar/book';
import { type Holding, holdingsOf, MOST_FIRMS, pricedFirms } from '../../analyses/lcvar/holdings';
import { AUTO, EQUAL, type LcvarSettings } from '../../analyses/lcvar/settings';
import { PERCENT } from '../../charts/format';
import { attempt } from '../../dataset/input-error';
import { sum } from '../../numerics/vectors';
import { go, usePlace } from '../../state/navigation';
import { Button } from '../../ui/controls';
import { Entry } from '../../ui/Entry';
import { Finder } from '../../ui/Finder';
import { RemoveButton } from '../../ui/RemoveButton';
import { useExploration } from '../exploring/exploration';

/** With none, the analysis chooses. */
function hold(holdings: Holding[]): void {
  const { settings } = usePlace.getState();
  const { scope: _, amounts: __, ...others } = settings[lcvar.id] ?? {};
  const own = {
    ...(holdings.length > 0 && { scope: holdings.map(({ firm }) => firm.id).join(',') }),
    ...(holdings.some(({ amount }) => amount !== 1) && { amounts: holdings.map(({ amount }) => amount).join(',') }),
  };
  go({ settings: { ...settings, [lcvar.id]: { ...others, ...own } } });
}

function Held({ holdings, at }: { holdings: Holding[]; at: number }): ReactElement {
  const { firm, amount } = holdings[at];
  function commit(text: string): string | undefined {
    const typed = Number(text.replace(/,(?=\d{3}\b)/g, ''));
    if (!(typed > 0 && typed < 1e100))
      return `${text.trim() ? `“${text}” is no positive amount` : 'The amount is empty'}. Write one such as 250 or 1.5.`;
    hold(holdings.with(at, { firm, amount: typed }));
    return undefined;
  }
  return (
    <li className="term clause">
      <span className="clipped">{firm.name}</span>
      <Entry aria-label={`Amount of ${firm.name}`} inputMode="decimal" value={String(amount)} onCommit={commit} />
      <span className="muted small">{PERCENT.text(amount / sum(holdings.map((each) => each.amount)))}</span>
      <RemoveButton label={firm.name} onRemove={() => hold(holdings.toSpliced(at, 1))} />
    </li>
  );
}

/** The firms and amounts of the portfolio. */
export function Holdings({ scope, amounts }: Pick<LcvarSettings, 'scope' | 'amounts'>): ReactElement {
  const { dataset } = useExploration();
  const selected = usePlace((place) => place.firms);
  const firms = useMemo(() => pricedFirms(dataset), [dataset]);
  const holdings = attempt(() => holdingsOf(dataset, { scope, amounts })).value ?? [];
  const others = firms.filter((firm) => !holdings.some((holding) => holding.firm === firm));
  const chosen = firms.filter(({ id }) => selected.includes(id));
  const isAuto = scope === AUTO && amounts === EQUAL;
  function add(id: string): void {
    const amount = holdings.at(-1)?.amount ?? 1;
    hold([...holdings, ...others.filter((firm) => firm.id === id).map((firm) => ({ firm, amount }))]);
  }
  return (
    <>
      {holdings.length > 0 ? (
        <ul className="cluster" aria-label="Holdings">
          {holdings.map(({ firm }, at) => (
            <Held key={firm.id} {...{ holdings, at }} />
          ))}
        </ul>
      ) : (
        isAuto && (
          <p>
            Equal amounts of{' '}
            {dataset.tables.market_caps ? `each month’s ${LARGEST} largest firms` : `the first ${LARGEST} firms by id`}.
            Add a firm to start your own portfolio, of up to {MOST_FIRMS}.
          </p>
        )
      )}
      <div className="cluster">
        {holdings.length < MOST_FIRMS && others.length > 0 && (
          <Finder label="Add a firm" options={others.map(({ id, name }) => [id, name, id])} onChange={add} />
        )}
        {chosen.length > 0 && (
          <Button onPress={() => hold(chosen.map((firm) => ({ firm, amount: 1 })))}>Hold the selected firms</Button>
        )}
        {!isAuto && (
          <Button look="quiet" onPress={() => hold([])}>
            Go back to the default
          </Button>
        )}
      </div>
    </>
  );
}
