import { counted, shortlist } from '../basics/words';
import { type AnsweredCheck, isBlocking } from '../checks/answers';
import { checkCorrection } from '../checks/corrections';
import { checkText, correctionText, kindsOf } from '../checks/wording';
import { refuse } from '../dataset/input-error';
import type { Finding } from '../import/findings';
import { checksFor } from '../project/checking';
import {
  checkedKey,
  checksOf,
  type Project,
  uncheckedDataset,
  withEditedFirms,
  withFirmEdits,
} from '../project/project';
import { answersFrom, type CheckFlags, correctionsFrom, flagsFor } from './check-flags';
import { firmEditsFrom } from './firm-flags';
import { printable } from './output';

function withFirmFlag(project: Project, text: string): Project {
  const { edits, reading } = project;
  const firms = reading.dataset ? withEditedFirms(reading.dataset, edits).firms : [];
  return { ...project, edits: withFirmEdits(edits, firmEditsFrom(text, firms)) };
}

/** Finds a mistake in the flags before the files are read, and gives what applies them to a project. */
export function checkerFrom(flags: CheckFlags): (project: Project) => Project {
  const [corrections, answersTo] = [correctionsFrom(flags), answersFrom(flags)];
  return (read) => {
    const project = (flags['firm-field'] ?? []).reduce(withFirmFlag, read);
    const dataset = uncheckedDataset(project);
    for (const [flag, correction] of corrections) if (dataset) checkCorrection(dataset, correction, flag);
    const edits = {
      ...project.edits,
      corrections: [...project.edits.corrections, ...corrections.map(([, each]) => each)],
    };
    const { reading } = project;
    const checked = reading.checked?.key === checkedKey(edits) ? reading.checked : checksFor(reading, edits);
    const given = answersTo(checked.checks);
    // A scheduled job keeps its flags, and must not fail because the next files lack the fault.
    for (const [flag, { length }] of given)
      if (length === 0 && flag !== '--accept all') console.error(`Note: ${flag} fits no check.`);
    const answers = [...edits.answers, ...given.flatMap(([, own]) => own)];
    return { ...project, reading: { ...reading, checked }, edits: { ...edits, answers } };
  };
}

/** Of each code, table and state. */
const MOST_LINES = 25;

/** A line for each check, the gravest first, with the flags that would settle it. */
export function checkLines(checks: AnsweredCheck[], most = MOST_LINES): string[] {
  return kindsOf(checks).flatMap((kind) => {
    const shown = isBlocking(kind[0]) ? kind : kind.slice(0, most);
    const rest = kind.slice(shown.length);
    const others = shortlist(
      rest.map(({ firm, parts }) => firm ?? parts[0]?.column),
      30,
    );
    return [
      ...shown.map((check) => `${checkText(check)} ${flagsFor(check)}`.trim()),
      ...(rest.length > 0 ? [`${kind[0].table}, ${kind[0].code}: ${rest.length} more, in ${others}.`] : []),
    ];
  });
}

/** For `--strict`. */
export function refuseIfBlocked(project: Project): void {
  const blocking = checksOf(project).filter(isBlocking);
  if (blocking.length === 0) return;
  refuse({
    place: project.name,
    cause: `${counted(blocking.length, 'blocking check')} ${blocking.length === 1 ? 'is' : 'are'} open.`,
    remedy: ['Answer each, or repair them all with --accept all.', ...checkLines(blocking).map(printable)].join('\n  '),
  });
}

/** Enough to show what a kind is. `inspect` lists more. */
const MOST_WARNINGS = 3;

/** What a command warns of before its results: how the files were read, the corrections, and these checks. */
export function dataWarnings(findings: Finding[], { edits }: Project, checks: AnsweredCheck[]): string[] {
  return [
    ...findings.map(({ place, message }) => `${place}: ${message}`),
    ...edits.corrections.map(correctionText),
    ...checkLines(checks, MOST_WARNINGS),
  ];
}
