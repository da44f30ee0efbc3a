import { DEFAULT_LABELS } from '../exploring/setting-text';
import './settings.css';
import { type ReactElement, useId, useMemo, useState } from 'react';
import { version } from '../../../package.json';
import type { Analysis } from '../../analyses/analysis';
import { FIRST_INDEX } from '../../analyses/market/market';
import { ANALYSES, analysisNamed } from '../../analyses/registry';
import { firmsInScope } from '../../analyses/scope';
import { parseSetting, type SettingField, settingFields } from '../../analyses/settings';
import { groupStyles } from '../../charts/groups';
import type { Firm } from '../../dataset/dataset';
import { refusalOf } from '../../dataset/input-error';
import { PAGE_SETTINGS } from '../../state/histories';
import { go, setSetting, usePlace } from '../../state/navigation';
import { useWorkspace } from '../../state/workspace';
import { Button, Select } from '../../ui/controls';
import { Entry } from '../../ui/Entry';
import { Callout, Dialog } from '../../ui/overlays';
import { ownSectors, scopeOf } from '../exploring/scope-of';
import { settingText } from '../exploring/setting-text';
import { noticesAddress } from './licences';

function scopeOptions(firms: Firm[], selected: string[], current: string): [string, string][] {
  const groups = (['industry', 'sector', 'region'] as const).flatMap((level) =>
    (level === 'sector' ? ownSectors(groupStyles(firms, level)) : groupStyles(firms, level)).map(
      ({ name, label }): [string, string] => [
        scopeOf(firms, level, name),
        level === 'industry' ? `All ${label.toLowerCase()}` : label,
      ],
    ),
  );
  const chosen = selected.filter((id) => firms.some((firm) => firm.id === id) && !id.includes(','));
  const options = new Map([['all', DEFAULT_LABELS.scope], ...groups]);
  if (chosen.length > 0) options.set(chosen.map((id) => scopeOf(firms, 'firm', id)).join(','), 'The selected firms');
  return [...options.set(current, options.get(current) ?? current)];
}

/** Reads 8% as 0.08. */
const asFraction = (text: string): string => text.replace(/^\s*([\d.]+)\s*%\s*$/, '$1e-2');

function Setting({ analysis, field }: { analysis: Analysis; field: SettingField }): ReactElement {
  const { key, title, description } = field;
  const changed = usePlace((place) => place.settings[analysis.id]?.[key]);
  const selected = usePlace((place) => place.firms);
  const firms = useWorkspace((state) => state.open?.dataset?.firms) ?? [];
  const indices = useWorkspace((state) => state.open?.dataset?.tables.indices?.columns);
  const helpId = useId();
  const value = String(changed ?? field.default);
  const commit = (text: string): string | undefined =>
    refusalOf(() => {
      const parsed = text.trim()
        ? parseSetting(analysis, key, field.type === 'number' ? asFraction(text) : text)
        : field.default;
      if (key === 'scope' && parsed !== field.default) firmsInScope(firms, String(parsed));
      setSetting(analysis, key, parsed);
    });
  const options =
    key === 'scope'
      ? scopeOptions(firms, selected, value)
      : key === 'market'
        ? [
            ...new Map([
              [FIRST_INDEX, DEFAULT_LABELS.market],
              ...[...(indices?.keys() ?? []), value]
                .filter((name) => name !== FIRST_INDEX)
                .map((name) => [name, name] as const),
            ]),
          ]
        : field.enum?.map((each) => [each, settingText(field, each)] as const);
  const entry = (
    <Entry aria-label={options ? `${title}, typed` : title} aria-describedby={helpId} value={value} onCommit={commit} />
  );
  return (
    <div className="setting">
      <b>
        {title} {changed !== undefined && <span className="badge">was {settingText(field, field.default)}</span>}
      </b>
      {options ? <Select bare label={title} value={value} options={options} onChange={commit} /> : entry}
      <p className="muted small" id={helpId}>
        {description}
      </p>
      {key === 'scope' && entry}
    </div>
  );
}

/** Built from the analysis's own schema. */
export function SettingsDrawer({
  leading,
  warnings = [],
  onClose,
}: {
  leading: Analysis;
  warnings?: string[];
  onClose(): void;
}): ReactElement {
  const settings = usePlace((place) => place.settings);
  const [analysis, setAnalysis] = useState(leading);
  const fields = useMemo(
    () => settingFields(analysis).filter(({ key }) => !(key in (PAGE_SETTINGS[analysis.id] ?? {}))),
    [analysis],
  );
  const options = ANALYSES.map(
    ({ id, label }) => [id, Object.keys(settings[id] ?? {}).length > 0 ? `${label} (changed)` : label] as const,
  );
  return (
    <Dialog look="drawer" title="Settings" onClose={onClose}>
      <div className="cluster">
        <Select
          bare
          label="Analysis"
          value={analysis.id}
          options={options}
          onChange={(id) => setAnalysis(analysisNamed(id))}
        />
        <Button
          look="push"
          isDisabled={Object.keys(settings[analysis.id] ?? {}).length === 0}
          onPress={() => go({ settings: { ...settings, [analysis.id]: {} } })}
        >
          Reset all
        </Button>
      </div>
      {analysis === leading &&
        warnings.map((warning) => (
          <Callout key={warning} tone="warning">
            {warning}
          </Callout>
        ))}
      {[...new Set(fields.map(({ section }) => section))].map((section) => (
        <section key={section} className="stack settings">
          <h3 className="muted">{section}</h3>
          {fields
            .filter((field) => field.section === section)
            .map((field) => (
              <Setting key={analysis.id + field.key} analysis={analysis} field={field} />
            ))}
        </section>
      ))}
      <p className="muted small">
        Tailwatch {version} ·{' '}
        <a href={noticesAddress()} target="_blank" rel="noreferrer">
          Third-party licences
        </a>
      </p>
    </Dialog>
  );
}
