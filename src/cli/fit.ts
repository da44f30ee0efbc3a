import { readFile, stat } from 'node:fs/promises';
import { parseArgs } from 'node:util';
import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import { type Condition, conditionText, parseCondition } from '../analyses/drivers/conditions';
import { tableAt } from '../analyses/drivers/data-table';
import type { Estimate } from '../analyses/drivers/estimate';
import { estimate } from '../analyses/drivers/estimators';
import { type Model, measuredTerms, modelFrom, modelText, parseWinsor } from '../analyses/drivers/model';
import { readTable } from '../analyses/drivers/reading';
import { droppedText, rowsMeeting, type Specification } from '../analyses/drivers/sample';
import { looksBack, parseTerm, termName, unquote } from '../analyses/drivers/terms';
import { ESTIMATOR_LABELS, journalOf } from '../charts/journal';
import { refuse } from '../dataset/input-error';
import { STEPS } from '../dataset/periods';
import { csvText } from '../export/csv';
import { ESTIMATE_HEADER, estimateJson, estimateRows, estimatesWorkbook, remarkTexts } from '../export/estimate-files';
import { journalLatex } from '../export/journal-latex';
import type { InputFile } from '../import/decode';
import { checkLimit } from '../import/limits';
import { estimateText } from './fit-text';
import { choiceFlag, formatFlag } from './flags';
import { choicesFrom } from './input-flags';
import type { Content } from './replace-files';
import { resultWriter } from './result-output';

const [one, many, flag] = [{ type: 'string' }, { type: 'string', multiple: true }, { type: 'boolean' }] as const;

const options = {
  ...{ y: one, x: many, unit: one, time: one, period: one, robust: flag, cluster: one },
  ...{ where: many, keep: many, winsor: one, effects: one, tau: one, draws: one, seed: one },
  ...{ gmm: many, 'gmm-lags': one, collapse: flag, treatment: one, within: one },
  ...{ dates: one, decimal: one, encoding: one, epoch: one, format: one, out: one },
} as const;

type Flags = ReturnType<typeof parseArgs<{ options: typeof options }>>['values'];

const FORMATS = ['text', 'csv', 'json', 'tex', 'xlsx'] as const;

/** A path that exists is taken whole, whatever signs it holds. */
async function fileAt(path: string, sheet?: string): Promise<InputFile> {
  const unreadable = (cause: string): never =>
    refuse({ place: path, cause, remedy: 'Give a CSV file or a workbook, with a row per observation.' });
  const status = await stat(path).catch(() => undefined);
  const mark = path.lastIndexOf('#');
  if (!status && mark > 0) return fileAt(path.slice(0, mark), path.slice(mark + 1) + (sheet ? `#${sheet}` : ''));
  if (!status || status.isDirectory()) return unreadable(status ? 'That is a folder.' : 'There is no such file.');
  checkLimit('fileBytes', status.size, path);
  return {
    name: path,
    sheet,
    bytes: await readFile(path).catch(({ code }) => unreadable(`It could not be read (${code}).`)),
  };
}

/** With one of --unit and --time, fixed effects are of that one. */
function completed(model: Model, flags: Flags, lags: boolean): Model {
  const { estimator } = model;
  const need = (option: keyof Flags, what: string): void => {
    if (!flags[option]?.toString())
      refuse({ place: `tailwatch fit ${estimator}`, cause: `It needs ${what}.`, remedy: `Add --${option} COL.` });
  };
  const effects = model.effects ?? (!flags.time ? 'unit' : flags.unit ? 'both' : 'time');
  need('x', 'regressors');
  if (estimator === 'match') need('treatment', 'a column that is 1 for the treated and 0 for the others');
  if (estimator === 'gmm' || (estimator === 'fe' && effects !== 'time')) need('unit', 'the column of the firms');
  if (estimator === 'gmm' || (estimator === 'fe' && effects !== 'unit') || lags || flags.period)
    need('time', `the column of the periods${lags ? ' to take lags' : ''}`);
  return estimator === 'fe' ? { ...model, effects } : model;
}

function estimateFrom(file: InputFile, asked: Specification, keep: Condition[], flags: Flags): [Estimate, string[]] {
  const [unit, time] = [flags.unit, flags.time].map((name) => (name ? unquote(name) : undefined));
  const [measured, compared] = [[asked.y, ...measuredTerms(asked)], [...asked.where, ...keep].map(({ term }) => term)];
  const { dates, decimal, encoding, epoch } = flags;
  const { table, resolve, findings } = readTable(
    file,
    {
      ...{ measured, compared, unit, time, step: choiceFlag('period', flags.period, STEPS) },
      groups: [asked.cluster, asked.within].filter((name) => name !== undefined),
      ordered: asked.estimator === 'gmm' || looksBack([...measured, ...compared]),
    },
    choicesFrom({ dates, decimal, encoding, epoch }),
  );
  completed(asked, flags, looksBack([...measured, ...compared].map(resolve)));
  const resolvedAll = (conditions: Condition[]): Condition[] =>
    conditions.map((condition) => ({ ...condition, term: resolve(condition.term) }));
  const kept = rowsMeeting(table, resolvedAll(keep));
  const result = estimate(keep.length > 0 ? tableAt(table, kept) : table, {
    ...asked,
    y: resolve(asked.y),
    x: asked.x.map(resolve),
    gmm: asked.gmm?.map(resolve),
    treatment: asked.treatment && resolve(asked.treatment),
    where: resolvedAll(asked.where),
  });
  if (kept.length < table.rows) result.dropped.unshift({ reason: 'not kept', rows: table.rows - kept.length });
  return [result, findings.map(({ place, message }) => `${place}: ${message}`)];
}

export async function fit(args: string[]): Promise<void> {
  const { values: flags, positionals } = parseArgs({ args, options, allowPositionals: true });
  if (positionals.length !== 2 || !flags.y) {
    refuse({
      place: 'tailwatch fit',
      cause: `It needs an estimator, one table and --y${positionals.length > 2 ? `, but was also given "${positionals[2]}"` : ''}.`,
      remedy: 'Write, for instance, "tailwatch fit ols firms.csv --y mes --x size,leverage".',
    });
  }
  const specification: Specification = {
    ...completed(
      modelFrom(positionals[0], flags, (option) => `--${option}`),
      flags,
      false,
    ),
    y: parseTerm(flags.y, '--y', 1),
    winsor: flags.winsor === undefined ? undefined : parseWinsor(flags.winsor, '--winsor'),
  };
  const keep = (flags.keep ?? []).map((text) => parseCondition(text, '--keep'));
  const format = formatFlag(flags, FORMATS);
  const file = await fileAt(positionals[1]);
  const write = await resultWriter(flags.out, [file.name]);

  const [result, readingWarnings] = estimateFrom(file, specification, keep, flags);
  const warnings = [...readingWarnings, ...result.warnings];
  for (const warning of warnings) console.error(`Warning: ${warning}`);
  if (result.dropped.length > 0) console.error(`Dropped: ${droppedText(result.dropped)}.`);
  for (const note of result.notes) console.error(`Note: ${note}`);

  const { estimator, y, where, winsor } = specification;
  const about = {
    ...{ y: termName(y), model: modelText(specification), unit: flags.unit, time: flags.time, winsor },
    keep: keep.map(conditionText).join(' and ') || undefined,
    sha256: bytesToHex(sha256(file.bytes)),
  };
  const sample = [...keep, ...where].map(conditionText).join(', ');
  const models = [{ number: 1, outcome: result.outcome, estimator, sample, estimate: result }];
  const caption = {
    title: ESTIMATOR_LABELS[estimator],
    subtitle: winsor ? `Winsorised at ${winsor}` : '',
    source: `Source: ${positionals[1]}.`,
  };
  const writers: Record<typeof format, () => Content | Promise<Content>> = {
    text: () => estimateText(result),
    csv: () => csvText([ESTIMATE_HEADER, ...estimateRows(result)]),
    json: () => estimateJson(result, { ...about, warnings }),
    tex: () => journalLatex(journalOf(models), caption, remarkTexts(models)),
    xlsx: () => estimatesWorkbook({ models, caption, about: Object.entries(about) }),
  };
  await write(await writers[format]());
}
