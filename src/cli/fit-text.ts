import type { Estimate, Inference } from '../analyses/drivers/estimate';
import { ESTIMATOR_LABELS, stars, writeFigure, writeP } from '../charts/journal';

/** Plain signs, so that a figure can be pasted into anything. */
const figure = (value: number): string =>
  Number.isInteger(value) ? String(value) : writeFigure(value, 6).replaceAll('−', '-').replaceAll(',', '');

function aligned(rows: string[][]): string {
  // A name from a file must not reach the terminal as a control code.
  const cells = rows.map((row) => row.map((cell) => cell.replace(/\p{Cc}/gu, ' ')));
  const widths = cells[0].map((_, at) => Math.max(...cells.map((row) => row[at].length)));
  const padded = (cell: string, at: number): string => (at === 0 ? cell.padEnd(widths[at]) : cell.padStart(widths[at]));
  return cells.map((row) => row.map(padded).join('  ').trimEnd()).join('\n');
}

function inferences(heading: string, rows: [string, Inference][]): string[] {
  const lines = rows.map(([name, { estimate, se, p, low, high }]) => [
    name,
    ...[estimate, se].map(figure),
    `${writeP(p)} ${stars(p).padEnd(3)}`,
    ...[low, high].map(figure),
  ]);
  return rows.length > 0 ? [aligned([[heading, 'estimate', 'se', 'p    ', '95% from', 'to'], ...lines])] : [];
}

export function estimateText(estimate: Estimate): string {
  const { estimator, outcome, n, errors, effects, coefficients, statistics, shares, matching } = estimate;
  const balance = matching?.balance.map(({ name, treated, controls, matched, before, after }) => [
    name,
    ...[treated, controls, matched, before, after].map(figure),
  ]);
  const blocks = [
    aligned([
      [
        `${ESTIMATOR_LABELS[estimator]} of ${outcome}, ${n} rows. Errors: ${errors}.${effects ? ` Effects: ${effects}.` : ''}`,
      ],
    ]),
    ...inferences('Treated less matched', matching ? [[matching.treatment, matching.effect]] : []),
    ...inferences(
      matching ? 'Logit score' : 'Coefficient',
      coefficients.map((each) => [each.name, each]),
    ),
    ...inferences(
      'Average marginal effect',
      coefficients.flatMap(({ name, marginal }): [string, Inference][] => (marginal ? [[name, marginal]] : [])),
    ),
    ...(balance
      ? [aligned([['Balance', 'treated', 'controls', 'matched', 'gap before', 'gap after'], ...balance])]
      : []),
    ...(shares ? [aligned([['Variance', 'share'], ...shares.map(({ name, share }) => [name, figure(share)])])] : []),
    aligned(Object.entries(statistics).map(([name, value]) => [name, figure(value)])),
  ];
  return `${blocks.join('\n\n')}\n`;
}
