import { extname } from 'node:path';
import { parseArgs } from 'node:util';
import { whyEmpty } from '../analyses/summaries/empty-results';
import { writeDay } from '../charts/format';
import { weekEnding } from '../dataset/calendar';
import { fingerprint } from '../dataset/fingerprint';
import { describeProblem, refuse, refuseAll } from '../dataset/input-error';
import { PACK_FORMATS, type PackFormat, packFile } from '../export/pack/pack-file';
import type { Finding } from '../import/findings';
import { type Briefing, DEFAULT_TITLE } from '../project/briefing';
import { obstaclesOf, openOf, PROJECT_EXTENSION, type Project } from '../project/project';
import { unpackProject } from '../project/project-file';
import { supplyOf } from '../state/supply';
import { decodePlace, encodePlace, HOME, type Place } from '../state/url-codec';
import { compose } from '../views/briefing/compose';
import type { Draft } from '../views/briefing/draft';
import { orderOf } from '../views/briefing/records';
import { standardPages } from '../views/briefing/standard';
import { runAnalysis } from '../workers/run-analysis';
import { checkerFrom, dataWarnings, refuseIfBlocked } from './checking';
import { enginePoolOf } from './engine-pool';
import { periodFlags } from './flags';
import { pathsOf } from './input-paths';
import { type InputFlags, inputOptions, loadInputs, needInputs, readInput } from './inputs';
import { warn } from './output';
import { reportSettings } from './report-settings';
import { resultWriter } from './result-output';

const options = {
  ...inputOptions,
  out: { type: 'string' },
  from: { type: 'string' },
  to: { type: 'string' },
  set: { type: 'string', multiple: true },
  workers: { type: 'string' },
  title: { type: 'string' },
  briefing: { type: 'string' },
  standard: { type: 'boolean' },
  'with-inputs': { type: 'boolean' },
} as const;

function formatOf(out: string | undefined): PackFormat {
  return (
    PACK_FORMATS.find((format) => extname(out ?? '').toLowerCase() === `.${format}`) ??
    refuse({
      place: '--out',
      cause: out === undefined ? 'It is missing.' : `"${out}" is no format of a pack.`,
      remedy: `Give a file that ends in ${PACK_FORMATS.map((format) => `.${format}`).join(', ')}.`,
    })
  );
}

/** A saved project with the place at which it was left, or data files as a new project. */
async function projectFrom(
  inputs: string[],
  flags: InputFlags,
): Promise<{ project: Project; findings: Finding[]; place: Place }> {
  const saved = inputs.find((input) => input.toLowerCase().endsWith(PROJECT_EXTENSION));
  if (saved !== undefined) {
    if (inputs.length > 1)
      refuse({
        place: saved,
        cause: 'A saved project cannot be joined with other inputs here.',
        remedy: 'Add the files to it in the dashboard, and save it again.',
      });
    const { project, view } = unpackProject(saved, await readInput(saved));
    return { project: checkerFrom(flags)(project), findings: [], place: decodePlace(view).place };
  }
  const { project, findings } = await loadInputs(inputs, flags);
  return { project, findings, place: HOME };
}

function savedBriefing(
  { edits: { briefings } }: Project,
  title: string | undefined,
  id: string | undefined,
): Briefing | undefined {
  const filled = briefings.filter(({ pages }) => pages.length > 0);
  if (title === undefined) return filled.find((each) => each.id === id) ?? filled[0];
  return (
    filled.find((each) => each.title === title) ??
    refuse({
      place: `--briefing ${title}`,
      cause: 'The input has no briefing of that title with pages.',
      remedy:
        filled.length > 0
          ? `Choose from: ${filled.map((each) => `"${each.title}"`).join(', ')}.`
          : 'Leave the flag out for the standard pack.',
    })
  );
}

/** Refuses a pack whose results hold no figure, or of which every page has failed. */
function checkFigures(drafts: Draft[], name: string): void {
  const reasons = drafts
    .flatMap(({ used }) => used)
    .map((results) => whyEmpty(results, `${name}, up to the pack’s date`));
  if (reasons[0] && reasons.every(Boolean)) refuse(reasons[0]);
  if (!drafts.every(({ failure }) => failure)) return;
  refuse(
    drafts.find(({ problem }) => problem)?.problem ?? {
      place: name,
      cause: `No page has figures. ${drafts[0].failure}`,
      remedy: 'Choose another date with --to, or the standard pack with --standard.',
    },
  );
}

export async function report(args: string[]): Promise<void> {
  const { values: flags, positionals: inputs } = parseArgs({ args, options, allowPositionals: true });
  needInputs(inputs, 'report', 'example --out pack.pdf');
  const format = formatOf(flags.out);
  const { from, to } = periodFlags(flags);
  const withSettings = reportSettings(flags.set ?? []);
  const write = await resultWriter(flags.out, await pathsOf(inputs));

  const { project, findings, place } = await projectFrom(inputs, flags);
  const open = openOf(project);
  const [{ dataset, checks }, problems] = [open, obstaclesOf(project.reading)];
  if (problems.length > 0 || !dataset) return refuseAll(problems);
  if (flags.strict) refuseIfBlocked(project);
  warn([...project.reading.problems.map(describeProblem), ...dataWarnings(findings, project, checks)]);
  const saved = flags.standard ? undefined : savedBriefing(project, flags.briefing, place.options.briefing);
  const pages = (saved?.pages ?? standardPages(dataset, { ...place, period: {}, asOf: undefined })).map((page) => {
    const own = withSettings(decodePlace(page.address).place);
    const period = page.follows && from !== undefined ? { from } : own.period;
    return { ...page, address: encodePlace({ ...own, period }) };
  });
  const briefing = { id: '', title: flags.title ?? saved?.title ?? DEFAULT_TITLE, pages };

  const pool = enginePoolOf(flags.workers);
  const ended = new AbortController();
  const { signal } = ended;
  const supply = supplyOf(open, dataset, {
    pool,
    signal,
    run: (spec) => {
      console.error(`Computing ${spec.analysis}`);
      return runAnalysis(pool, { ...spec, dataset }, { signal });
    },
    fingerprint: async (data) => fingerprint(data),
  });
  // The last week that has ended by then, so that no later quote counts.
  const latest = to === undefined ? undefined : weekEnding(to - 6);
  const composed = await compose(briefing, supply, dataset, latest).finally(() => {
    ended.abort();
    pool.close();
  });
  const { pack, drafts, warnings } = composed;
  checkFigures(drafts, dataset.name);
  const file = await packFile(pack, orderOf(format, composed, dataset, flags['with-inputs'] ?? false));
  if (dataset.simulated) console.error(`Warning: ${dataset.name} is simulated data.`);
  warn([...warnings, ...file.warnings]);
  await write(file.bytes);
  console.error(`Wrote ${flags.out}${pack.date === undefined ? '' : `, as of the week to ${writeDay(pack.date)}`}.`);
}
