import type { Caption } from '../charts/figure';
import type { Journal, JournalRow } from '../charts/journal';

const COMMANDS = new Map(
  Object.entries({
    '\\': '\\textbackslash{}',
    '~': '\\textasciitilde{}',
    '^': '\\textasciicircum{}',
    '<': '\\textless{}',
    '>': '\\textgreater{}',
    '|': '\\textbar{}',
    // After the end of a row, these would be read as its arguments.
    '[': '{[}',
    '*': '{*}',
    '−': '$-$',
    '–': '--',
    '×': '$\\times$',
    '≥': '$\\geq$',
    '≤': '$\\leq$',
    '≠': '$\\neq$',
    Δ: '$\\Delta$',
    '¹': '$^1$',
    '²': '$^2$',
    '’': "'",
    '…': '\\dots{}',
  }),
);

/** Text that stays text, whatever signs a user's names hold. */
function latexText(text: string): string {
  return text.replace(/[\s\p{Cc}]+|./gsu, (sign) => {
    if (/^[\s\p{Cc}]/u.test(sign)) return ' ';
    return COMMANDS.get(sign) ?? ('#$%&_{}'.includes(sign) ? `\\${sign}` : sign);
  });
}

function cellText(cell: string, kind: JournalRow['kind']): string {
  const [, figure, stars] = /^(.*?)(\**)$/s.exec(cell) ?? [];
  if (kind === 'estimate') return latexText(figure) + (stars && `\\rlap{$^{${stars}}$}`);
  // Long words would make every column as wide as they are.
  const lines = /\p{L}{3}/u.test(cell) ? (cell.match(/\S.{0,13}(?=\s|$)|\S+/gsu) ?? []) : [];
  return lines.length > 1
    ? `\\begin{tabular}[t]{@{}c@{}}${lines.map(latexText).join('\\\\')}\\end{tabular}`
    : latexText(cell);
}

/** A table for each panel, to be taken into a document with \input. */
export function journalLatex(
  { panels, legend }: Journal,
  { title, subtitle, source }: Caption,
  notes: string[],
): string {
  const line = (cells: string[]): string => `${cells.join(' & ')} \\\\`;
  const tables = panels.flatMap((panel, at) => [
    '\\begin{table}[htbp]',
    '\\centering\\footnotesize',
    `\\caption{${latexText([title, panel.title].filter(Boolean).join(': '))}}`,
    `\\begin{tabular}{l*{${panel.heads.length}}{c}}`,
    '\\toprule',
    line(['', ...panel.heads]),
    ...panel.rows.flatMap(({ kind, label, cells }, row) => {
      const before = panel.rows[row - 1]?.kind;
      const ruled = before !== kind && (before === 'heading' || kind === 'statistic');
      return [...(ruled ? ['\\midrule'] : []), line([latexText(label), ...cells.map((cell) => cellText(cell, kind))])];
    }),
    '\\bottomrule',
    '\\end{tabular}',
    '\\par\\smallskip',
    '\\begin{minipage}{\\linewidth}\\scriptsize',
    [subtitle && `${subtitle}.`, legend, ...(at === panels.length - 1 ? notes : []), source]
      .map(latexText)
      .join('\n')
      .trim(),
    '\\end{minipage}',
    '\\end{table}',
    '',
  ]);
  return ['% Needs \\usepackage{booktabs}.', ...tables].join('\n');
}
