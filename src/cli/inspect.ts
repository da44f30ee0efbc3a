import { parseArgs } from 'node:util';
import type { Analysis } from '../analyses/analysis';
import { obstaclesTo } from '../analyses/obstacles';
import { ANALYSES } from '../analyses/registry';
import { groupBy, present } from '../basics/collections';
import { counted, shortlist } from '../basics/words';
import { isoDay } from '../dataset/calendar';
import type { Dataset } from '../dataset/dataset';
import { describeProblem, refuse } from '../dataset/input-error';
import { findSuspects, type Suspect } from '../dataset/suspects';
import type { Interpretation } from '../import';
import { ORDER_WORDS } from '../import/cells/dates';
import type { FindingKind } from '../import/findings';
import type { TableReport } from '../import/report';
import { inputOptions, interpretInputs, needInputs } from './inputs';
import { writeToStdout } from './output';

const HEADINGS: [FindingKind, string][] = [
  ['assumed', 'Assumed'],
  ['changed', 'Changed'],
  ['dropped', 'Left out'],
  ['unmatched', 'Unmatched'],
];
/** Of each kind and table. */
const MOST_SUSPECTS = 25;

/** A file's text must not reach a terminal as its control codes. */
function section(heading: string, lines: string[]): string[] {
  return lines.length === 0 ? [] : [[heading, ...lines.map((line) => `  ${line.replace(/\p{Cc}/gu, ' ')}`)].join('\n')];
}

function sourceLine({ label, leftOut, role, shape, unit, dates, decimal, currency, firm }: TableReport): string {
  const traits = [
    role,
    shape,
    unit,
    currency,
    dates && ORDER_WORDS[dates],
    decimal === 'comma' ? 'decimal comma' : undefined,
    firm && `for ${firm}`,
  ];
  return `${label}: ${leftOut ? 'left out' : present(traits).join(', ')}`;
}

function tableLines({ tables, characteristics, events }: Dataset): string[] {
  const all = [...Object.entries(tables), ...(characteristics ? [['characteristics', characteristics] as const] : [])];
  const lines = all.map(([name, { dates, columns }]) => {
    const span = `${counted(new Set(dates).size, 'date')} from ${isoDay(dates[0])} to ${isoDay(dates[dates.length - 1])}`;
    return `${name}: ${columns.size} series, ${span}: ${shortlist(columns.keys(), 30)}`;
  });
  return events.length > 0 ? [...lines, `events: ${shortlist(events.map(({ name }) => name))}`] : lines;
}

function suspectLines(suspects: Suspect[]): string[] {
  return [...groupBy(suspects, ({ kind, exclusion }) => `${exclusion.table}, ${kind}`)].flatMap(([place, group]) => {
    const rest = group.slice(MOST_SUSPECTS).map(({ exclusion }) => exclusion.column);
    const shown = group.slice(0, MOST_SUSPECTS).map(({ message }) => `${place}: ${message}`);
    return rest.length > 0 ? [...shown, `${place}: ${rest.length} more, in ${shortlist(rest, 30)}.`] : shown;
  });
}

async function verdictOn(analysis: Analysis, dataset: Dataset): Promise<string> {
  // A cause such as "It has 20 returns" needs its place, unless that is the dataset itself.
  const needs = (await obstaclesTo(analysis, dataset)).map((problem) =>
    problem.place === dataset.name ? `${problem.cause} ${problem.remedy}` : describeProblem(problem),
  );
  return `${analysis.id}: ${needs.length === 0 ? 'can run.' : `cannot run. ${needs.join(' ')}`}`;
}

function describe({ tables, findings, conflicts }: Interpretation, dataset: Dataset, verdicts: string[]): string {
  const { name, firms, currency, scale, source, simulated } = dataset;
  const lines = (wanted: FindingKind): string[] =>
    findings.filter(({ kind }) => kind === wanted).map(({ place, message }) => `${place}: ${message}`);
  const about = [
    `${name}${simulated ? ' (simulated data)' : ''}: ${counted(firms.length, 'firm')}`,
    `Amounts in units of ${scale.toLocaleString('en-US')} ${currency ?? 'of a currency that the files do not state'}`,
    `Source: ${source}`,
  ];
  return [
    ...section('Dataset', about),
    ...section('Read', tables.map(sourceLine)),
    ...section('Tables', tableLines(dataset)),
    ...HEADINGS.flatMap(([kind, heading]) => section(heading, lines(kind))),
    ...section('Suspect', [...lines('suspect'), ...suspectLines([...conflicts, ...findSuspects(dataset)])]),
    ...section('Analyses', verdicts),
  ].join('\n\n');
}

export async function inspect(args: string[]): Promise<void> {
  const { values: flags, positionals } = parseArgs({ args, options: inputOptions, allowPositionals: true });
  needInputs(positionals, 'inspect', 'data.xlsx');
  const reading = await interpretInputs(positionals, flags);
  if (reading.problems.length > 0 || !reading.dataset) refuse(reading.problems[0]);
  const { dataset } = reading;
  const verdicts = await Promise.all(ANALYSES.map((analysis) => verdictOn(analysis, dataset)));
  await writeToStdout(`${describe(reading, dataset, verdicts)}\n`);
}
