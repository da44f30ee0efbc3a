import { ChevronDown } from 'lucide-react';
import { type ReactElement, useContext, useEffect, useEffectEvent, useState } from 'react';
import { Button, ComboBox, ComboBoxStateContext, Input, ListBox, ListBoxItem, Popover } from 'react-aria-components';
import { type ChoiceProps, matches } from './controls';

const MOST_LISTED = 200;

/** The list would stay open after a choice, since the box's value stays empty. */
function ClosingInput({ label, choices }: { label: string; choices: number }): ReactElement {
  const list = useContext(ComboBoxStateContext);
  const close = useEffectEvent(() => list?.setOpen(false));
  useEffect(() => void (choices > 0 && close()), [choices]);
  return <Input className="field" placeholder={label} onInput={() => list?.isOpen || list?.open(null, 'input')} />;
}

/** Picks one of many by typing, and is then empty for the next. */
export function Finder({ label, options, onChange }: Omit<ChoiceProps<string>, 'value'>): ReactElement {
  const [query, setQuery] = useState('');
  const [choices, setChoices] = useState(0);
  const starts = (text: string): number => Number(text.toLowerCase().startsWith(query.trim().toLowerCase()));
  const found = options
    .filter(([, text, group]) => matches(query, text, group))
    .sort((a, b) => starts(b[1]) - starts(a[1]));
  return (
    <ComboBox
      className="finder"
      aria-label={label}
      items={found.slice(0, MOST_LISTED).map(([id, text, group]) => ({ id, text, group }))}
      inputValue={query}
      onInputChange={setQuery}
      value={null}
      menuTrigger="manual"
      onChange={(id) => {
        setQuery('');
        setChoices(choices + 1);
        if (id !== null) onChange(String(id));
      }}
      allowsEmptyCollection
    >
      <ClosingInput {...{ label, choices }} />
      <Button className="button icon quiet">
        <ChevronDown />
      </Button>
      <Popover className="popover" offset={4} placement="bottom start">
        <ListBox<{ id: string; text: string; group?: string }>
          className="menu"
          renderEmptyState={() => <p className="muted empty-table">Nothing matches.</p>}
        >
          {({ id, text, group }) => (
            <ListBoxItem id={id} textValue={text}>
              {text} {group && <span className="muted small push">{group}</span>}
            </ListBoxItem>
          )}
        </ListBox>
      </Popover>
    </ComboBox>
  );
}
