import './page.css';
import { type ReactElement, useMemo, useState } from 'react';
import { FORMS } from '../../charts/figure';
import { drawingOf, mostGrowth, stretches } from '../../charts/spec';
import { zoomed } from '../../charts/time-chart';
import type { Period } from '../../dataset/calendar';
import { coverLines, type Pack, type PackPage, type PackTable, type Panel, SIMULATED } from '../../export/pack/pack';
import { Button, Segmented, Swatch } from '../controls';
import { Legend } from '../Legend';
import { Plot } from '../Plot';
import { useSize } from '../use-width';

function Figures({ table: { columns, rows }, label }: { table: PackTable; label: string }): ReactElement {
  const look = (at: number): string | undefined => (columns[at].number ? 'number' : undefined);
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a region that scrolls must be reachable by keyboard
    <section className="table-scroll fading" tabIndex={0} aria-label={label}>
      <table className="table">
        <thead>
          <tr>
            {[...columns.entries()].map(([at, column]) => (
              <th key={at} scope="col" className={look(at)}>
                <span>{column.label}</span>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {[...rows.entries()].map(([position, row]) => (
            <tr key={position}>
              {[...row.entries()].map(([at, { text, color }]) => (
                <td key={at} className={look(at)}>
                  {color && <Swatch color={color} />}
                  {text}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}

function PanelView({ panel, label }: { panel: Panel; label: string }): ReactElement {
  const { title, subtitle, chart, table } = panel;
  const [form, setForm] = useState<'chart' | 'table'>('chart');
  const [zoom, setZoom] = useState<Period>();
  const [element, { width, height }] = useSize<HTMLDivElement>();
  const { drawing, least } = useMemo(() => {
    if (!chart || form === 'table') return {};
    const data = chart.kind === 'time' && zoom ? zoomed(chart.data, zoom) : chart.data;
    if (stretches(chart))
      return { drawing: drawingOf({ ...chart, data: height > 0 ? { ...data, height } : data } as typeof chart) };
    const own = drawingOf(chart);
    const grown = Math.max(own.height, Math.min(height, mostGrowth(chart) * own.height));
    return { drawing: { ...own, height: grown }, least: own.height };
  }, [chart, form, zoom, height]);
  return (
    <figure className={chart?.kind === 'time' ? 'panel history' : 'panel'} aria-label={label}>
      <div className="frame-head">
        <div>
          {title && <h3>{title}</h3>}
          <p className="muted small">{subtitle}</p>
        </div>
        {zoom && <Button onPress={() => setZoom(undefined)}>Whole period</Button>}
        {chart && (
          <Segmented label={`Form of ${label}`} value={form} options={FORMS} onChange={(next) => setForm(next)} />
        )}
      </div>
      <Legend items={drawing?.legend?.(width)} label="Legend" />
      <div className={drawing ? 'room filled' : 'room'} style={{ minHeight: least }} ref={element}>
        {drawing ? (
          <Plot
            chart={drawing}
            width={width}
            label={`${label}. ${subtitle}. The table has the figures.`}
            onPeriod={setZoom}
          />
        ) : (
          <Figures table={table} label={`Figures of ${label}`} />
        )}
      </div>
      <Legend items={drawing?.key} label="Events" />
    </figure>
  );
}

/** A page with its charts live: tooltips, a table of each, and a drag to zoom. */
export function PageView({ page, simulated }: { page: PackPage; simulated: boolean }): ReactElement {
  const { title, tiles, sentences, notes, panels, source } = page;
  const Sentence = panels.length === 0 && sentences.length > 1 ? 'li' : 'p';
  const said = [...sentences.entries()].map(([i, text]) => <Sentence key={i}>{text}</Sentence>);
  return (
    <article className="pack-page" aria-label={title}>
      <header>
        <h2>{title}</h2>
        {simulated && <span className="badge caution">{SIMULATED}</span>}
      </header>
      {tiles && (
        <div className="tiles">
          {tiles.map(({ label, figure, detail }) => (
            <div className="tile" key={label}>
              <p className="muted">{label}</p>
              <p className="figure">{figure}</p>
              <p className="muted small">{detail}</p>
            </div>
          ))}
        </div>
      )}
      {Sentence === 'li' ? <ul className="said">{said}</ul> : said.length > 0 && <div className="said">{said}</div>}
      {notes.length > 0 && <p className="noted">{notes.join('\n')}</p>}
      {panels.length > 0 && (
        <div className="panels">
          {panels.map((panel) => (
            <PanelView key={panel.title ?? ''} panel={panel} label={panel.title ?? title} />
          ))}
        </div>
      )}
      <footer>{source}</footer>
    </article>
  );
}

export function Cover({ pack }: { pack: Pick<Pack, 'title' | 'dataset' | 'date'> }): ReactElement {
  return (
    <header className="pack-cover">
      <h1>{pack.title}</h1>
      {coverLines(pack).map((line) => (
        <p key={line}>{line}</p>
      ))}
    </header>
  );
}
