import { Download } from 'lucide-react';
import { createContext, type ReactElement, type ReactNode, useContext, useId, useMemo, useState } from 'react';
import { MenuItem } from 'react-aria-components';
import { type Caption, type Chart, FORMS, isDrawn } from '../charts/figure';
import { THEMES } from '../charts/theme';
import { fileName } from '../export/file-name';
import { useAppearance } from '../state/appearance';
import { notifyFailure } from '../state/notices';
import { IconButton, Segmented } from './controls';
import { FigureTableView } from './FigureTableView';
import type { FigureFormat } from './figure-download';
import { Legend } from './Legend';
import { Explain, type Explanation, Menu } from './overlays';
import { PinButton } from './PinButton';
import { Plot, type PlotActions } from './Plot';
import { useWidth } from './use-width';

export interface ChartFrameProps extends Caption, PlotActions {
  /** Unique within its view and kept in saved briefings, so never renamed. */
  name: string;
  /** Whether it shows input data, which may be licensed. */
  quotes?: boolean;
  /** The firms to pin it with, if not the selected ones. */
  firms?: string[];
  /** A chart, a table alone, or a sentence that says why there is nothing to show. */
  chart: Chart | Pick<Chart, 'table'> | string;
  /** What its view says of it, for a briefing's page to say too. */
  sentences?: string[];
  about?: Explanation;
  controls?: ReactNode;
  provisional?: boolean;
  /** Stands in place of the plain table. */
  children?: ReactNode;
}

const FORMATS: [FigureFormat, string][] = [
  ['png', 'Picture (PNG)'],
  ['svg', 'Drawing (SVG)'],
  ['csv', 'Table (CSV)'],
];

function Frame(props: ChartFrameProps): ReactElement {
  const { name, title, subtitle, source, chart, about, controls, provisional, children, firms } = props;
  const { onPick, onDate, onPeriod } = props;
  const [form, setForm] = useState<'chart' | 'table'>('chart');
  const [element, width] = useWidth<HTMLElement>();
  const titleId = useId();
  const figures = typeof chart === 'string' ? undefined : chart;
  const drawing = figures && isDrawn(figures) ? figures : undefined;
  const tabled = (!drawing || form === 'table') && !children;
  const table = useMemo(() => (tabled ? figures?.table() : undefined), [figures, tabled]);

  async function save(format: FigureFormat): Promise<void> {
    if (!figures) return;
    const { downloadFigure } = await import('./figure-download');
    const caption = { title, subtitle, source: provisional ? `Provisional figures. ${source}` : source };
    await downloadFigure({
      name: fileName(title),
      format,
      chart: figures,
      caption,
      theme: THEMES[useAppearance.getState().theme],
    });
  }

  return (
    <figure className={`card frame ${provisional ? 'provisional' : ''}`} ref={element} aria-labelledby={titleId}>
      <div className="frame-head">
        <div>
          <h2 id={titleId}>{title}</h2>
          {about && <Explain about={about} />} {provisional && <span className="badge caution">Provisional</span>}
        </div>
        {drawing && (
          <Segmented label={`Form of ${title}`} value={form} options={FORMS} onChange={(next) => setForm(next)} />
        )}
        <PinButton pin={{ figure: name, form, label: title }} firms={firms} isDisabled={!figures} />
        <Menu trigger={<IconButton icon={Download} label={`Export ${title}`} isDisabled={!figures} />}>
          {FORMATS.filter(([format]) => drawing || format === 'csv').map(([format, text]) => (
            <MenuItem key={format} onAction={() => void save(format).catch(notifyFailure('The export'))}>
              {text}
            </MenuItem>
          ))}
        </Menu>
      </div>
      <p className="muted small subtitle">{subtitle}</p>
      {controls && <div className="cluster">{controls}</div>}
      {typeof chart === 'string' && <p className="muted empty-table">{chart}</p>}
      {drawing && form === 'chart' ? (
        <>
          <Legend items={drawing.legend?.(width)} label="Legend" />
          <Plot
            chart={drawing}
            width={width}
            label={`${title}. ${subtitle}. The table has the figures.`}
            {...{ provisional, onPick, onDate, onPeriod }}
          />
          <Legend items={drawing.key} label="Events" />
        </>
      ) : (
        (children ??
        (table && (
          <FigureTableView
            label={`Figures of ${title}`}
            table={table}
            height={drawing && Math.max(drawing.height + 24, 240)}
          />
        )))
      )}
      <footer>{source}</footer>
    </figure>
  );
}

/** Gets every figure of a view that is rendered out of sight, in place of its frame. */
export const FigureTaker = createContext<((figure: ChartFrameProps) => void) | undefined>(undefined);

/** The one frame of every chart: title, units, a table of the same figures, pin, export, and the source. */
export function ChartFrame(props: ChartFrameProps): ReactNode {
  const take = useContext(FigureTaker);
  take?.(props);
  return take ? null : <Frame {...props} />;
}
