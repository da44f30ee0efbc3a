import { type ReactElement, useEffect, useEffectEvent, useState } from 'react';
import { Input, Label, TextArea, TextField } from 'react-aria-components';

interface Props {
  label: string;
  value: string;
  placeholder?: string;
  oneLine?: boolean;
  onCommit(text: string): void;
}

const PAUSE_MS = 700;
const LONGEST_LINE = 200;

/** Free text. It counts at each pause in the typing, and when the field or the page is left, so that none is lost. */
export function Prose({ label, value, placeholder, oneLine, onCommit }: Props): ReactElement {
  const [typed, setTyped] = useState<string>();
  function commit(): void {
    if (typed !== undefined && typed !== value) onCommit(typed);
    setTyped(undefined);
  }
  const commitLater = useEffectEvent(commit);
  useEffect(() => {
    const timer = typed === undefined ? undefined : setTimeout(commitLater, PAUSE_MS);
    return () => clearTimeout(timer);
  }, [typed]);
  useEffect(() => {
    const leave = (): void => commitLater();
    addEventListener('pagehide', leave);
    return () => {
      removeEventListener('pagehide', leave);
      leave();
    };
  }, []);
  return (
    <TextField className="form-field" value={typed ?? value} onChange={setTyped} onBlur={commit}>
      <Label>{label}</Label>
      {oneLine ? (
        <Input className="field" placeholder={placeholder} maxLength={LONGEST_LINE} />
      ) : (
        <TextArea className="field" rows={3} placeholder={placeholder} />
      )}
    </TextField>
  );
}
