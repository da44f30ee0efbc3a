import { ANALYSES } from '../analyses/registry';
import { parseSetting, settingFields } from '../analyses/settings';
import { refuse } from '../dataset/input-error';
import type { Place } from '../state/url-codec';

/** Lays `--set [ANALYSIS.]KEY=VALUE` over a place. A bare key goes to the first analysis that has it. */
export function reportSettings(assignments: string[]): (place: Place) => Place {
  const changes = assignments.map((assignment) => {
    const [, id, key, text] = /^\s*(?:(\w+)\.)?(\w+)\s*=(.*)$/s.exec(assignment) ?? [];
    const place = `--set ${assignment}`;
    if (key === undefined)
      refuse({
        place,
        cause: 'There is no key or no value.',
        remedy: 'Write --set KEY=VALUE or --set ANALYSIS.KEY=VALUE.',
      });
    const owners = ANALYSES.filter((each) =>
      id === undefined ? settingFields(each).some((field) => field.key === key) : each.id === id,
    );
    if (owners.length === 0)
      refuse({
        place,
        cause: 'No analysis has that setting.',
        remedy: '"tailwatch --help" lists the analyses and their settings.',
      });
    if (owners.length > 1)
      console.error(
        `Note: ${place} is taken as ${owners[0].id}.${key}; ${owners
          .slice(1)
          .map((each) => `${each.id}.${key}`)
          .join(', ')} stay as they are.`,
      );
    return { id: owners[0].id, key, value: parseSetting(owners[0], key, text) };
  });
  return (place) => ({
    ...place,
    settings: changes.reduce((all, { id, key, value }) => Object.assign(all, { [id]: { ...all[id], [key]: value } }), {
      ...place.settings,
    }),
  });
}
