import { parseArgs } from 'node:util';
import { obstaclesTo } from '../analyses/obstacles';
import { ANALYSES } from '../analyses/registry';
import { present } from '../basics/collections';
import { counted, shortlist } from '../basics/words';
import { isBlocking, isOpen } from '../checks/answers';
import type { Correction } from '../checks/corrections';
import { correctionText } from '../checks/wording';
import { isoDay } from '../dataset/calendar';
import type { Dataset } from '../dataset/dataset';
import { describeProblem, type Problem } from '../dataset/input-error';
import { ORDER_WORDS } from '../import/cells/dates';
import type { FindingKind } from '../import/findings';
import type { TableReport } from '../import/report';
import { checkLines, refuseIfBlocked } from './checking';
import { choiceFlag } from './flags';
import { inputOptions, loadInputs, needInputs } from './inputs';
import { type Inspection, inspectionJson } from './inspect-json';
import { printable, writeToStdout } from './output';

const HEADINGS: [FindingKind, string][] = [
  ['assumed', 'Assumed'],
  ['changed', 'Changed'],
  ['dropped', 'Left out'],
  ['unmatched', 'Unmatched'],
];

function section(heading: string, lines: string[]): string[] {
  return lines.length === 0 ? [] : [[heading, ...lines.map((line) => `  ${printable(line)}`)].join('\n')];
}

function sourceLine({
  label,
  leftOut,
  role,
  shape,
  unit,
  dates,
  decimal,
  currency,
  firm,
  onlyDates,
  datesFrom,
}: TableReport): string {
  const traits = [
    onlyDates ? 'dates only' : role,
    datesFrom && `dates from ${datesFrom}`,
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

function verdictLine([id, problems]: [string, Problem[]], { name }: Dataset): string {
  // A cause such as "It has 20 returns" needs its place, unless that is the dataset itself.
  const needs = problems.map((problem) =>
    problem.place === name ? `${problem.cause} ${problem.remedy}` : describeProblem(problem),
  );
  return `${id}: ${needs.length === 0 ? 'can run.' : `cannot run. ${needs.join(' ')}`}`;
}

function describe({ tables, findings, dataset, checks, obstacles }: Inspection, corrections: Correction[]): string {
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
    ...section('Must be answered', checkLines(checks.filter(isBlocking))),
    ...section('Read', tables.map(sourceLine)),
    ...section('Tables', tableLines(dataset)),
    ...HEADINGS.flatMap(([kind, heading]) => section(heading, lines(kind))),
    ...section('Repaired or answered', [
      ...corrections.map(correctionText),
      ...checkLines(checks.filter((check) => !isOpen(check))),
    ]),
    ...section('Suspect', [
      ...lines('suspect'),
      ...checkLines(checks.filter((check) => isOpen(check) && !isBlocking(check))),
    ]),
    ...section(
      'Analyses',
      obstacles.map((each) => verdictLine(each, dataset)),
    ),
  ].join('\n\n');
}

const options = { ...inputOptions, format: { type: 'string' } } as const;

export async function inspect(args: string[]): Promise<void> {
  const { values: flags, positionals } = parseArgs({ args, options, allowPositionals: true });
  needInputs(positionals, 'inspect', 'data.xlsx');
  const format = choiceFlag('format', flags.format, ['text', 'json']);
  const loaded = await loadInputs(positionals, flags);
  const obstacles = await Promise.all(
    ANALYSES.map(
      async (analysis): Promise<[string, Problem[]]> => [analysis.id, await obstaclesTo(analysis, loaded.dataset)],
    ),
  );
  const inspection = { ...loaded, obstacles };
  await writeToStdout(
    format === 'json' ? inspectionJson(inspection) : `${describe(inspection, loaded.project.edits.corrections)}\n`,
  );
  if (flags.strict) refuseIfBlocked(loaded.project);
}
