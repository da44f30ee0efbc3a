import { type Answer, answerTo, isAnswerTo, takesIn } from '../checks/answers';
import type { Check } from '../checks/check';
import { type Edits, newId } from '../project/project';
import { attempt, NOT_CHANGED } from './opening';
import { commit, edit, isChecked, openProject, withChecks } from './workspace';

/** For an edit that may change what the checks find. It takes effect together with their new findings. */
export async function editAndCheck(change: (edits: Edits) => Edits): Promise<void> {
  const now = openProject();
  if (!now || isChecked({ ...now, edits: change(now.edits) })) return edit(change);
  return attempt('Checking the data', NOT_CHANGED, async (signal) => {
    const project = openProject();
    if (project?.id !== now.id) return;
    const { reading } = await withChecks({ ...project, edits: change(project.edits) }, signal);
    const open = openProject();
    const latest = open?.id === project.id ? open : project;
    commit({ ...latest, edits: change(latest.edits), reading: { ...reading, id: newId() } });
  });
}

/** With no choice, it takes the user's answer back. */
export function answerChecks(checks: Check[], choice: Answer['choice'] | undefined): void {
  edit(({ answers, exclusions, ...rest }) => {
    const own = (answer: Answer): boolean => checks.some((check) => isAnswerTo(answer, check));
    return {
      ...rest,
      answers: [
        ...answers.filter((answer) => !own(answer)),
        ...(choice ? checks.map((check) => answerTo(check, choice)) : []),
      ],
      exclusions: exclusions.filter(
        (each) => !checks.some((check) => check.parts.some((part) => takesIn(each, part, check))),
      ),
    };
  });
}
