import { shortlist } from '../basics/words';
import { parseIsoDay } from '../dataset/calendar';
import type { Firm } from '../dataset/dataset';
import { notAllowed, refuse } from '../dataset/input-error';
import { FIELDS, readDraft } from '../project/firm-fields';
import type { FirmEdit } from '../project/project';
import { choiceFlag } from './flags';

/** As the columns of the firm table are headed. */
const NAMES = FIELDS.map((field) => field.replace(/[A-Z]/, (letter) => `_${letter.toLowerCase()}`));

/** What one `--firm-field FIRM[,FIRM...]:FIELD=VALUE` changes. */
export function firmEditsFrom(text: string, all: Firm[]): FirmEdit[] {
  const [, ids, name, value] =
    /^([^=]+):(\w+)=(.*)$/s.exec(text) ??
    notAllowed('--firm-field', text, 'Write --firm-field FIRM[,FIRM...]:FIELD=VALUE.');
  const field = FIELDS[NAMES.indexOf(choiceFlag('firm-field', name, NAMES) as string)];
  const firmOf = (wanted: string): Firm =>
    all.find(({ id }) => id === wanted) ??
    notAllowed(
      '--firm-field',
      wanted,
      `Choose from: ${shortlist(
        all.map(({ id }) => id),
        30,
      )}.`,
    );
  const firms = (all.some(({ id }) => id === ids) ? [ids] : ids.split(',')).map(firmOf);
  const { change, errors } = readDraft({ [field]: value }, firms, all, { read: parseIsoDay, example: '2008-09-15' });
  const [remedy] = Object.values(errors);
  if (remedy) refuse({ place: `--firm-field ${text}`, cause: 'The value cannot be used.', remedy });
  return firms.map(({ id }) => ({ ...change, id }));
}
