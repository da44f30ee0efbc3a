import type { LucideIcon } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import {
  Button as AriaButton,
  Tabs as AriaTabs,
  type ButtonProps,
  Tab,
  TabList,
  TabPanel,
  ToggleButton,
  ToggleButtonGroup,
} from 'react-aria-components';
import { useChosenInSight } from './use-chosen-in-sight';

export function Button({ look = '', ...props }: ButtonProps & { look?: string }): ReactElement {
  return <AriaButton {...props} className={`button ${look}`} />;
}

interface IconButtonProps extends ButtonProps {
  icon: LucideIcon;
  label: string;
  look?: string;
}

export function IconButton({ icon: Icon, label, look = 'quiet', ...props }: IconButtonProps): ReactElement {
  return (
    <Button {...props} look={`icon ${look}`} aria-label={label}>
      <Icon>
        <title>{label}</title>
      </Icon>
    </Button>
  );
}

export interface ChoiceProps<Value extends string> {
  label: string;
  value: Value | undefined;
  /** Each a value, its label, and in a list, the heading that it stands under. */
  options: readonly (readonly [Value, string, string?])[];
  onChange(value: NoInfer<Value>): void;
}

export function Segmented<Value extends string>({ label, value, options, onChange }: ChoiceProps<Value>): ReactNode {
  if (options.length < 2) return null;
  return (
    <ToggleButtonGroup className="segmented" aria-label={label} selectedKeys={value === undefined ? [] : [value]}>
      {options.map(([id, text]) => (
        <ToggleButton key={id} id={id} onPress={() => onChange(id)}>
          {text}
        </ToggleButton>
      ))}
    </ToggleButtonGroup>
  );
}

/** `bare` leaves the label to screen readers, where the options say what they are. */
export function Select<Value extends string>(props: ChoiceProps<Value> & { bare?: boolean }): ReactElement {
  const { label, value, options, onChange, bare } = props;
  const groups = [...new Set(options.map(([, , group]) => group))];
  const optionsUnder = (heading?: string): ReactElement[] =>
    options
      .filter(([, , group]) => group === heading)
      .map(([id, text]) => (
        <option key={id} value={id}>
          {text}
        </option>
      ));
  return (
    <span className="labelled">
      {!bare && <span aria-hidden>{label}</span>}
      <select
        className="field"
        aria-label={label}
        value={value ?? ''}
        onChange={(event) => onChange(event.target.value as Value)}
      >
        {value === undefined && <option value="" disabled label="Choose…" />}
        {groups.length > 1
          ? groups.map((group) => (
              <optgroup key={group} label={group}>
                {optionsUnder(group)}
              </optgroup>
            ))
          : optionsUnder(groups[0])}
      </select>
    </span>
  );
}

/** Only the chosen tab's content exists, so the others cost nothing. */
export function Tabs<Value extends string>(
  props: ChoiceProps<Value> & { value: Value; children: ReactNode },
): ReactElement {
  const { label, value, options, onChange, children } = props;
  const list = useChosenInSight(value, '[aria-selected=true]');
  if (options.length < 2) return <>{children}</>;
  return (
    <AriaTabs className="stack" selectedKey={value} onSelectionChange={(key) => onChange(key as Value)}>
      <TabList ref={list} className="tab-list fading" aria-label={label}>
        {options.map(([id, text]) => (
          <Tab key={id} id={id}>
            {text}
          </Tab>
        ))}
      </TabList>
      <TabPanel className="stack" key={value} id={value}>
        {children}
      </TabPanel>
    </AriaTabs>
  );
}

export function Swatch({ color = 'var(--accent)' }: { color?: string }): ReactElement {
  return <span className="swatch" style={{ background: color }} />;
}

export function Named({ label, color }: { label: string; color?: string }): ReactElement {
  return (
    <span className="named" title={label}>
      <Swatch color={color} />
      <span className="clipped">{label}</span>
    </span>
  );
}

interface SearchProps {
  label: string;
  value: string;
  onChange(value: string): void;
}

export function Search({ label, value, onChange }: SearchProps): ReactElement {
  return (
    <input
      type="search"
      className="field"
      aria-label={label}
      placeholder={label}
      value={value}
      onChange={(event) => onChange(event.target.value)}
    />
  );
}

/** Whether any of the texts holds the query, whatever the case and accents. */
export function matches(query: string, ...texts: (string | undefined)[]): boolean {
  const fold = (text: string): string => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
  return fold(texts.join(' ')).includes(fold(query.trim()));
}
