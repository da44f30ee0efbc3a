import { type ReactElement, useId, useState } from 'react';
import { FieldError, Input, Label, TextField } from 'react-aria-components';
import { counted } from '../../basics/words';
import { readDay } from '../../charts/format';
import type { Firm } from '../../dataset/dataset';
import { SECTORS } from '../../dataset/sectors';
import { type Draft, type Field, isDayField, readDraft } from '../../project/firm-fields';
import { withFirmEdits } from '../../project/project';
import { editAndCheck } from '../../state/checks';
import { Button, Select } from '../../ui/controls';
import { Dialog } from '../../ui/overlays';
import { FIELD_LABELS, writeField } from './firm-form';

interface Props {
  firms: Firm[];
  all: Firm[];
  /** Whether any of them has edits to undo. */
  edited: boolean;
  onClose(): void;
}

const YES_NO = [
  ['Yes', 'Yes'],
  ['No', 'No'],
] as const;

function knownValues(field: Field, all: Firm[]): string[] {
  if (field === 'name' || isDayField(field)) return [];
  if (field === 'parent') return all.map(({ id }) => id);
  return [
    ...new Set([...(field === 'sector' ? SECTORS.values() : []), ...all.map((firm) => writeField(firm, field))]),
  ].filter(Boolean);
}

/** Edits one firm or many. Only the fields that the user touches change. */
export function FirmDialog({ firms, all, edited, onClose }: Props): ReactElement {
  const [draft, setDraft] = useState<Draft>({});
  const [errors, setErrors] = useState<Draft>({});
  const listId = useId();
  const ids = new Set(firms.map(({ id }) => id));

  function submit(): void {
    const { change, errors: refused } = readDraft(draft, firms, all, { read: readDay, example: '15 Sep 2008' });
    setErrors(refused);
    if (Object.keys(refused).length > 0) return;
    void editAndCheck((edits) =>
      withFirmEdits(
        edits,
        firms.map(({ id }) => ({ id, ...change })),
      ),
    );
    onClose();
  }

  function control(field: Field): ReactElement {
    const [first, ...others] = new Set(firms.map((firm) => writeField(firm, field)));
    const value = draft[field] ?? (others.length === 0 ? first : undefined);
    const onChange = (text: string): void => setDraft({ ...draft, [field]: text });
    if (field === 'gsifi') {
      return (
        <div key={field} className="form-field">
          <span aria-hidden>G-SIFI</span>
          <Select bare label="G-SIFI" value={value} options={YES_NO} onChange={onChange} />
        </div>
      );
    }
    return (
      <TextField
        key={field}
        className="form-field"
        value={value ?? ''}
        onChange={onChange}
        isInvalid={!!errors[field]}
        validationBehavior="aria"
      >
        <Label>{FIELD_LABELS[field]}</Label>
        <Input
          className="field"
          autoComplete="off"
          list={listId + field}
          placeholder={value === undefined ? 'Differs; left as it is' : undefined}
        />
        <datalist id={listId + field}>
          {knownValues(field, all).map((known) => (
            <option key={known} value={known} />
          ))}
        </datalist>
        <FieldError className="refused">{errors[field]}</FieldError>
      </TextField>
    );
  }

  return (
    <Dialog
      title={firms.length === 1 ? `Edit ${firms[0].name}` : `Edit ${counted(firms.length, 'firm')}`}
      onClose={onClose}
    >
      <form
        className="stack"
        onSubmit={(event) => {
          event.preventDefault();
          submit();
        }}
      >
        <div className="form-grid">
          {(Object.keys(FIELD_LABELS) as Field[])
            .filter((field) => field !== 'name' || firms.length === 1)
            .map(control)}
        </div>
        <p className="muted small">
          The sector sets a firm’s recovery rate. A subsidiary is left out while its parent is in the sample.
        </p>
        <div className="cluster">
          <Button look="primary" type="submit">
            Apply
          </Button>
          <Button onPress={onClose}>Cancel</Button>
          {edited && (
            <Button
              look="quiet push"
              onPress={() => {
                void editAndCheck((edits) => ({ ...edits, firms: edits.firms.filter(({ id }) => !ids.has(id)) }));
                onClose();
              }}
            >
              Go back to what the files say
            </Button>
          )}
        </div>
      </form>
    </Dialog>
  );
}
