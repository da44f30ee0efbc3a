import { type ReactElement, useState } from 'react';
import { counted } from '../../basics/words';
import type { Firm } from '../../dataset/dataset';
import { industryOf, SECTORS } from '../../dataset/sectors';
import { suggestFirm } from '../../import/suggest-firm';
import type { Field } from '../../project/firm-fields';
import { withFirmEdits } from '../../project/project';
import { edit } from '../../state/workspace';
import { Button } from '../../ui/controls';
import { Dialog } from '../../ui/overlays';
import { type Column, Table } from '../../ui/Table';
import { writeField } from './firm-form';

export interface Suggestion {
  firm: Firm;
  /** The directory's name for it. */
  takenFor: string;
  change: Partial<Firm>;
}

/** Only for what the files leave open, and for an insurer whose line the directory knows. */
export function suggestionsFor(firms: Firm[]): Suggestion[] {
  return firms.flatMap((firm) => {
    const known = suggestFirm(firm.name) ?? suggestFirm(firm.id);
    if (!known) return [];
    const broad =
      firm.sector !== undefined &&
      !SECTORS.has(firm.sector) &&
      [firm.sector, known.sector].every((sector) => industryOf(sector) === 'insurance');
    const open: Record<string, boolean> = {
      name: firm.name === firm.id,
      sector: firm.sector === undefined || broad,
      region: firm.region === undefined,
      country: firm.country === undefined,
      gsifi: firm.gsifi === undefined && known.gsifi === true,
    };
    const fields = Object.entries(known).filter(
      ([field, value]) => open[field] && value !== undefined && value !== firm[field as Field],
    );
    return fields.length > 0 ? [{ firm, takenFor: known.name, change: Object.fromEntries(fields) }] : [];
  });
}

const describe = ({ change }: Suggestion): string =>
  (Object.keys(change) as Field[])
    .map((field) => ({ name: 'its name', gsifi: 'G-SIFI' })[field as string] ?? writeField(change, field))
    .join(', ');

export function Suggestions({ suggestions, onClose }: { suggestions: Suggestion[]; onClose(): void }): ReactElement {
  const [declined, setDeclined] = useState<string[]>([]);
  const accepted = suggestions.filter(({ firm }) => !declined.includes(firm.id));
  const columns: Column<Suggestion>[] = [
    {
      label: 'Your firm',
      cell: ({ firm: { id, name } }) => (
        <label className="named">
          <input
            type="checkbox"
            checked={!declined.includes(id)}
            onChange={(event) =>
              setDeclined(event.target.checked ? declined.filter((each) => each !== id) : [...declined, id])
            }
          />
          <span className="clipped">{name}</span>
        </label>
      ),
    },
    { label: 'Its sector now', cell: ({ firm }) => writeField(firm, 'sector') },
    { label: 'Taken for', cell: ({ takenFor }) => takenFor },
    { label: 'Gets', cell: (suggestion) => <span title={describe(suggestion)}>{describe(suggestion)}</span> },
  ];
  return (
    <Dialog look="wide" title="Suggestions from the firm directory" onClose={onClose}>
      <p className="muted">They are matched by name or ticker, so check that each is the firm you mean.</p>
      <Table label="Suggestions" columns={columns} rows={suggestions} keyOf={({ firm }) => firm.id} height={360} />
      <div className="cluster">
        <Button
          look="primary"
          isDisabled={accepted.length === 0}
          onPress={() => {
            edit((edits) =>
              withFirmEdits(
                edits,
                accepted.map(({ firm, change }) => ({ ...change, id: firm.id })),
              ),
            );
            onClose();
          }}
        >
          Apply to {counted(accepted.length, 'firm')}
        </Button>
        <Button onPress={onClose}>Cancel</Button>
      </div>
    </Dialog>
  );
}
