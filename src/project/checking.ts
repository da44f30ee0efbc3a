import { checkData } from '../checks/check-data';
import { checkedKey, type Edits, type Reading, withEditedFirms } from './project';

/** The checks of a reading under these edits. This is apart from project.ts so that only a worker loads their code. */
export function checksFor(reading: Reading, edits: Edits): NonNullable<Reading['checked']> {
  const { dataset } = reading;
  return {
    key: checkedKey(edits),
    checks: dataset ? checkData(withEditedFirms(dataset, edits), reading, edits.corrections) : [],
  };
}
