import { ANALYSES } from '../../../analyses/registry';
import { counted, shortlist } from '../../../basics/words';
import { isBlocking, isOpen, isOpenFault } from '../../../checks/answers';
import type { Problem } from '../../../dataset/input-error';
import { type OpenProject, placesOf } from '../../../project/project';

export interface Verdict {
  /** Unknown until the checks have been found. */
  isReady?: boolean;
  title: string;
  detail: string;
}

const are = (count: number): string => (count === 1 ? 'is' : 'are');

/** Whether the data is ready, or what must be answered first. */
export function verdictOf(
  { project: { reading, edits }, checks, dataset }: OpenProject,
  whyNoResult?: Problem,
): Verdict {
  const { problems, goesOn } = reading;
  const blocking = checks.filter(isBlocking).length;
  const held = checks.filter(isOpenFault).length;
  const suspects = checks.filter((check) => isOpen(check) && check.severity === 'suspect').length;
  const repairs = checks.filter(({ state }) => state === 'repaired').length;
  const notReady = (title: string, detail: string): Verdict => ({ isReady: false, title, detail });
  if (!reading.checked) return { title: 'Checking the data…', detail: 'This takes a moment.' };
  if (problems.length > 0) {
    const places = shortlist(placesOf(reading), 3);
    return notReady(
      `${counted(problems.length, 'question')} about the files${blocking > 0 ? ` and ${counted(blocking, 'check')}` : ''} must be answered`,
      `See ${places} under Tables, below. ${goesOn ? 'Until then, the results do without what could not be read.' : 'There are no results until then.'}`,
    );
  }
  if (edits.keepsValues && held > 0) {
    return notReady(
      `${counted(held, 'check')} would change this project’s figures`,
      'It was stored before Tailwatch checked the data, so it keeps the values that it had until you answer.',
    );
  }
  if (blocking > 0) {
    return notReady(
      `${counted(blocking, 'check')} must be answered`,
      'These values cannot be true as they stand. They are set aside, and the figures are computed from the rest.',
    );
  }
  if (!dataset || ANALYSES.every(({ lacks }) => lacks(dataset).length > 0))
    return notReady(
      'More data is needed',
      'No analysis has the tables that it needs yet. The list below says which are lacking.',
    );
  if (whyNoResult) return notReady('The data gives no result yet', whyNoResult.remedy);
  const unclassified = dataset.firms.filter(({ sector }) => sector === undefined).length;
  const remarks = [
    unclassified > 0 &&
      `${counted(unclassified, 'firm')} ${unclassified === 1 ? 'has' : 'have'} no sector. Give any insurers theirs under Firms, or they take the banks’ recovery rate.`,
    repairs > 0 && `${counted(repairs, 'repair')} ${are(repairs)} applied.`,
    suspects > 0 &&
      `${counted(suspects, 'suspect')} ${are(suspects)} open: the values may be true, and are named under each figure that rests on them.`,
  ];
  return {
    isReady: true,
    title: 'The data is ready',
    detail: remarks.filter(Boolean).join(' ') || 'No check is open.',
  };
}
