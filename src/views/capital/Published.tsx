import { type ReactElement, useMemo } from 'react';
import { LEVERAGE_CAUTION } from '../../analyses/srisk/metrics';
import { publishedShortfalls } from '../../analyses/summaries/published-shortfalls';
import { barChart } from '../../charts/bar-chart';
import type { FigureTable } from '../../charts/figure';
import { PERCENT, RATIO, rounded, writeDay, writerFor } from '../../charts/format';
import { groupStyles } from '../../charts/groups';
import { day } from '../../dataset/calendar';
import { EUROPEAN_SRISK } from '../../dataset/european-srisk';
import { sum } from '../../numerics/vectors';
import { setOption, useChoice, usePlace } from '../../state/navigation';
import { ChartFrame } from '../../ui/ChartFrame';
import { Segmented } from '../../ui/controls';
import { Callout } from '../../ui/overlays';
import { Slider } from './Slider';

const SHOCKS = [
  ['world', 'World shock'],
  ['europe', 'European shock'],
] as const;

const RANGE: [number, number, number] = [0, 0.15, 0.0025];
const writer = writerFor('amount', EUROPEAN_SRISK);
const SECTORS = groupStyles(
  EUROPEAN_SRISK.firms.map(({ name, sector }) => ({ id: name, name, sector })),
  'sector',
);
const DATE = writeDay(day(EUROPEAN_SRISK.date));

/** Real figures to try the capital ratio on, whatever dataset is open. */
export function Published(): ReactElement {
  const [shock, setShock] = useChoice('shock', SHOCKS);
  const asked = Number(usePlace((place) => place.options.ratio));
  const ratio = asked >= RANGE[0] && asked <= RANGE[1] ? asked : EUROPEAN_SRISK.capitalRatio;
  const firms = useMemo(() => publishedShortfalls(shock, ratio), [shock, ratio]);
  const chart = useMemo(() => {
    const bars = firms.map(({ name, sector, srisk, published }) => ({
      id: name,
      label: name,
      value: srisk,
      color: SECTORS.find((style) => style.name === sector)?.color ?? '',
      details: [{ label: `Published, at ${PERCENT.tick(EUROPEAN_SRISK.capitalRatio)}`, text: writer.text(published) }],
    }));
    const table = (): FigureTable => ({
      columns: [
        { label: 'Firm' },
        { label: 'SRISK', writer },
        { label: 'As published', writer },
        { label: 'LRMES', writer: PERCENT },
        { label: 'Leverage', writer: RATIO },
        { label: 'Market cap', writer },
      ],
      rows: firms.map(({ name, srisk, published, lrmes, leverage, cap }) => [
        name,
        srisk,
        published,
        lrmes,
        leverage,
        cap,
      ]),
    });
    return barChart({ bars, measure: 'SRISK', writer: rounded(writer, 'coarse'), legend: SECTORS, table });
  }, [firms]);
  const total = (figure: 'srisk' | 'published'): string =>
    writer.text(sum(firms.map((firm) => firm[figure]))).replace(' ', '\u00a0');
  return (
    <>
      <p className="lead">
        At a capital ratio of {PERCENT.tick(ratio)}, these 25 European firms would have lacked <b>{total('srisk')}</b>{' '}
        on {DATE}. The authors’ figures, at {PERCENT.tick(EUROPEAN_SRISK.capitalRatio)}, add up to {total('published')}.
        These are real figures; the open dataset plays no part in this tab.
      </p>
      <section className="card sliders" aria-label="Assumptions">
        <Slider
          label="Capital ratio"
          value={ratio}
          range={RANGE}
          onChange={(value, entry) => setOption('ratio', String(value), entry)}
        />
        <div className="cluster">
          <Segmented label="Shock" value={shock} options={SHOCKS} onChange={setShock} />
        </div>
      </section>
      <ChartFrame
        name="published-srisk"
        title="SRISK of European banks and insurers"
        subtitle={`From the published LRMES, leverage and market cap; a 40% fall of the ${shock === 'world' ? 'world' : 'European'} market, ${DATE}`}
        source={`Source: ${EUROPEAN_SRISK.source}; sectors model-labelled. Capital ratio ${PERCENT.tick(ratio)}.`}
        chart={chart}
      />
      <Callout>{LEVERAGE_CAUTION}</Callout>
    </>
  );
}
