import { parseArgs } from 'node:util';
import type { Analysis, Settings } from '../analyses/analysis';
import { checksBehind } from '../analyses/checks-behind';
import { ANALYSES, analysisNamed } from '../analyses/registry';
import type { Results } from '../analyses/results';
import { parseSetting, withDefaults } from '../analyses/settings';
import { whyEmpty } from '../analyses/summaries/empty-results';
import { allWarnings } from '../analyses/warnings';
import { isBlocking } from '../checks/answers';
import { InputError, refuse } from '../dataset/input-error';
import { RESULT_FORMATS, resultFile } from '../export/result-file';
import { runAnalysis } from '../workers/run-analysis';
import { checkLines, dataWarnings, refuseIfBlocked } from './checking';
import { enginePoolOf } from './engine-pool';
import { formatFlag, periodFlags } from './flags';
import { pathsOf } from './input-paths';
import { inputOptions, loadInputs } from './inputs';
import { warn } from './output';
import { resultWriter } from './result-output';

const options = {
  ...inputOptions,
  from: { type: 'string' },
  to: { type: 'string' },
  set: { type: 'string', multiple: true },
  workers: { type: 'string' },
  format: { type: 'string' },
  out: { type: 'string' },
} as const;

function settingsFrom(analysis: Analysis, assignments: string[]): Settings {
  const entries = assignments.map((assignment) => {
    const at = assignment.indexOf('=');
    if (at < 0)
      throw new InputError({
        place: `--set ${assignment}`,
        cause: 'There is no value.',
        remedy: 'Write --set KEY=VALUE.',
      });
    const key = assignment.slice(0, at).trim();
    return [key, parseSetting(analysis, key, assignment.slice(at + 1))];
  });
  return withDefaults(analysis, Object.fromEntries(entries));
}

/** A counter on a terminal; a line per quarter in a log. */
function progressReporter(): (results: Results) => void {
  let quarters = 0;
  return ({ frames, progress }) => {
    const done = frames.filter(Boolean).length;
    const share = progress ?? done / frames.length;
    const line =
      progress === undefined
        ? `Computed ${done} of ${frames.length} dates`
        : `Estimated ${Math.floor(100 * progress)}%`;
    const reached = Math.floor(4 * share);
    if (process.stderr.isTTY) process.stderr.write(`\r${line}${share === 1 ? '\n' : ''}`);
    else if (reached > quarters) console.error(line);
    quarters = reached;
  };
}

export async function run(args: string[]): Promise<void> {
  const { values: flags, positionals } = parseArgs({ args, options, allowPositionals: true });
  const [id, ...inputs] = positionals;
  if (inputs.length === 0) {
    throw new InputError({
      place: 'tailwatch run',
      cause: 'It needs an analysis and an input.',
      remedy: `Write, for instance, "tailwatch run ${ANALYSES[0].id} example".`,
    });
  }
  const analysis = analysisNamed(id);
  const settings = settingsFrom(analysis, flags.set ?? []);
  const period = periodFlags(flags);
  const format = formatFlag(flags, RESULT_FORMATS);
  const pool = enginePoolOf(flags.workers);
  const write = await resultWriter(flags.out, await pathsOf(inputs));

  const { dataset, findings, project, checks } = await loadInputs(inputs, flags);
  if (flags.strict) refuseIfBlocked(project);
  // These come first, as they may be why the run is refused. They are told even if this analysis does without their table.
  const blocking = checkLines(checks.filter(isBlocking));
  warn(blocking);
  const results = await runAnalysis(
    pool,
    { dataset, analysis: id, settings, period },
    { onProgress: progressReporter() },
  ).finally(() => pool.close());
  const empty = whyEmpty(results, dataset.name);
  if (empty && (period.from ?? period.to) === undefined) refuse(empty);
  if (empty)
    refuse({
      ...empty,
      place: `${empty.place}, in the reported period`,
      remedy: `Other dates may have one. ${empty.remedy}`,
    });

  const readingWarnings = [
    ...(dataset.simulated ? [`${dataset.name} is simulated data.`] : []),
    ...dataWarnings(
      findings,
      project,
      checksBehind(checks, results).filter((check) => !isBlocking(check)),
    ),
  ];
  warn([...readingWarnings, ...allWarnings(results)]);
  for (const line of analysis.batching?.summarise(results).lines ?? []) console.error(line);
  if (analysis.caveat) console.error(`Note: ${analysis.caveat}`);
  await write(await resultFile({ results, dataset, warnings: [...blocking, ...readingWarnings], format }));
}
