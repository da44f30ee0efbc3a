import { Download } from 'lucide-react';
import { type ReactElement, useMemo } from 'react';
import { MenuItem } from 'react-aria-components';
import { type Condition, conditionText, conditionWords, parseCondition } from '../../analyses/drivers/conditions';
import { type DataTable, levelText } from '../../analyses/drivers/data-table';
import type { Description } from '../../analyses/drivers/inquiry';
import { measuredTerms } from '../../analyses/drivers/model';
import { column, columnsIn, parseTerms, splitList, type Term, termsText, termText } from '../../analyses/drivers/terms';
import { analysisNamed } from '../../analyses/registry';
import { counted } from '../../basics/words';
import { type Caption, type FigureTable, writtenTable } from '../../charts/figure';
import { NO_VALUE, writeNumber } from '../../charts/format';
import { writeFigure } from '../../charts/journal';
import { attempt } from '../../dataset/input-error';
import { fileName } from '../../export/file-name';
import type { PanelFile } from '../../export/panel-file';
import { useInquiry } from '../../state/inquiries';
import { setOption, usePlace } from '../../state/navigation';
import { notifyFailure } from '../../state/notices';
import { withWriter } from '../../state/pools';
import { Button } from '../../ui/controls';
import { download } from '../../ui/download';
import { Menu } from '../../ui/overlays';
import { type Column, Table } from '../../ui/Table';
import { useExploration } from '../exploring/exploration';
import { Figure } from '../figures/Figure';
import { Refusal } from '../parts/Obstacles';
import { Awaited } from './Awaited';
import { rowsInWords, sourceOfRuns } from './caption';
import { type EditorProps, RowChoices } from './DesignEditor';
import { Subsample } from './Subsample';
import { TableNotes } from './TableNotes';
import { labelOf, Terms } from './Terms';
import type { Plan } from './use-design';

const USUAL = ['size', 'leverage', 'performance_pct', 'return_volatility_pct', 'dip.pd_pct'];

/** The study's variables, each once, with factors and interactions taken apart. */
function termsIn({ design: { outcomes, models }, variables }: Plan): Term[] {
  const plain = [...outcomes, ...models.flatMap(measuredTerms)].flatMap((term) =>
    term.kind === 'interact' ? [term.of, term.with] : term.kind === 'factor' ? [term.of] : [term],
  );
  const given = (plain.length > 0 ? plain : USUAL.map(column)).filter((term) =>
    columnsIn([term]).every((name) => variables.has(name) && !variables.get(name)?.lacks),
  );
  return [...new Map(given.map((term) => [termText(term), term])).values()];
}

/** Without the analyses that run only when asked. */
function everything({ variables }: Plan): Term[] {
  return [...variables.values()]
    .filter(({ lacks, metric }) => !lacks && !(metric && analysisNamed(metric.analysis).onDemand))
    .filter(({ name }) => name !== 'firm' && name !== 'date')
    .map(({ name }) => column(name));
}

function descriptionTable(descriptions: Description[]): FigureTable {
  const labels = [
    'Variable',
    'Rows',
    'Mean',
    'Std dev.',
    'Least',
    'Lower quartile',
    'Median',
    'Upper quartile',
    'Most',
  ];
  return writtenTable(
    labels,
    descriptions.map(({ label, count, mean, deviation, quantiles }) => [
      label,
      writeNumber(count),
      ...[mean, deviation, ...quantiles].map((value) => writeFigure(value)),
    ]),
  );
}

function Rows({ table, file }: { table: DataTable; file: Omit<PanelFile, 'format' | 'table'> }): ReactElement {
  const rows = useMemo(() => Array.from({ length: table.rows }, (_, row) => row), [table]);
  const columns = useMemo(
    () =>
      [...table.columns].map(([name, each]): Column<number> => {
        const { label = name, values, levels } = each;
        const whole = values.every((value) => !(value % 1));
        const write = (value: number): string =>
          levels || name === 'year' ? levelText(each, value) : whole ? writeNumber(value) : writeFigure(value);
        return {
          label,
          number: !levels,
          value: (row) => values[row],
          cell: (row) => (Number.isNaN(values[row]) ? NO_VALUE : write(values[row])),
        };
      }),
    [table],
  );
  async function save(format: PanelFile['format']): Promise<void> {
    const content = await withWriter((writer) => writer.panel({ ...file, table, format }));
    download(`${fileName(file.caption.title)}.${format}`, [content]);
  }
  return (
    <section className="card stack" aria-label="The rows">
      <div className="frame-head">
        <h2>The rows</h2>
        <Menu
          trigger={
            <Button>
              <Download /> Export the table
            </Button>
          }
        >
          <MenuItem onAction={() => void save('csv').catch(notifyFailure('The export'))}>Table (CSV)</MenuItem>
          <MenuItem onAction={() => void save('xlsx').catch(notifyFailure('The export'))}>
            Workbook, with definitions
          </MenuItem>
        </Menu>
      </div>
      <Table label="Rows of the table" columns={columns} rows={rows} />
    </section>
  );
}

function Content({ plan, terms, where }: { plan: Plan; terms: Term[]; where: Condition[] }): ReactElement {
  const exploration = useExploration();
  const { design, grain, period, variables } = plan;
  const inquired = useInquiry({ kind: 'table', terms, where, winsor: design.winsor, grain, period }, variables);
  const { reply, used } = inquired;
  const chart = useMemo(() => ({ table: () => descriptionTable(reply?.descriptions ?? []) }), [reply]);
  if (!reply) return <Awaited inquired={inquired} />;
  const { table, notes } = reply;
  const conditions = where.map((condition) => conditionWords(condition, labelOf(condition.term, variables)));
  const subtitle = [rowsInWords(plan), ...conditions].join('. ');
  const caption: Caption = {
    title: `Table of ${exploration.dataset.name}`,
    subtitle,
    source: sourceOfRuns(exploration, used),
  };
  const definitions = columnsIn(terms).map((name) => [
    name,
    variables.get(name)?.label,
    variables.get(name)?.definition,
  ]);
  return (
    <>
      <Figure
        name="descriptive-statistics"
        {...caption}
        title="Descriptive statistics"
        provisional={false}
        chart={chart}
      />
      <Rows table={table} file={{ caption, definitions, notes, simulated: exploration.dataset.simulated }} />
      <TableNotes {...{ notes, used }} />
    </>
  );
}

/** The firm-by-period table itself, with any variables, to describe and to export. */
export function PanelTable({ plan, alter }: EditorProps): ReactElement {
  const options = usePlace((place) => place.options);
  const { value, problem } = attempt(() => ({
    terms: options.columns === undefined ? termsIn(plan) : parseTerms(options.columns, 'The address, "columns"'),
    where: splitList(options.where ?? '', ';').map((text) => parseCondition(text, 'The address, "where"')),
  }));
  const { terms = [], where = [] } = value ?? {};
  const setTerms = (next: Term[]): void => setOption('columns', termsText(next));
  return (
    <>
      <section className="card design" aria-label="The table’s design">
        <RowChoices {...{ plan, alter }} />
        <span className="muted">Variables</span>
        <div className="stack">
          <div className="term-list">
            <Terms noun="a variable" use="column" terms={terms} variables={plan.variables} onChange={setTerms} />
          </div>
          <div className="cluster">
            <span className="muted small">{counted(terms.length, 'variable')}</span>
            <Button onPress={() => setTerms(everything(plan))}>Take all</Button>
            <Button isDisabled={options.columns === undefined} onPress={() => setOption('columns', undefined)}>
              Take the study’s
            </Button>
          </div>
        </div>
        <span className="muted">Sample</span>
        <Subsample
          where={where}
          variables={plan.variables}
          onChange={(next) => setOption('where', next.map(conditionText).join(';') || undefined)}
        />
      </section>
      {problem ? <Refusal problem={problem} /> : <Content {...{ plan, terms, where }} />}
    </>
  );
}
