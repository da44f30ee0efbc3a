import { ChevronLeft, ChevronRight, X } from 'lucide-react';
import { type ReactElement, type ReactNode, useEffect, useEffectEvent, useState } from 'react';
import { Dialog, Modal } from 'react-aria-components';
import { IconButton } from '../controls';
import { useSize } from '../use-width';

interface Props {
  /** The position shown, with the cover at 0, and the last one. */
  at: number;
  last: number;
  onMove(at: number): void;
  onClose(): void;
  actions?: ReactNode;
  children: ReactNode;
}

/** A page is laid out at no more than this size and then enlarged, so that all its type grows with the screen. */
const STAGE = { width: 1040, height: 600 };

/** Clickers send Page Down and Page Up, and B or a full stop for a black screen. */
const STEPS: Record<string, number> = {
  ArrowRight: 1,
  ArrowDown: 1,
  PageDown: 1,
  ' ': 1,
  ArrowLeft: -1,
  ArrowUp: -1,
  PageUp: -1,
  Backspace: -1,
  Home: Number.NEGATIVE_INFINITY,
  End: Number.POSITIVE_INFINITY,
};
const BLACK = ['b', 'B', '.'];

/** Keys that the focused control or table needs for itself. */
function isTaken({ key, target }: KeyboardEvent): boolean {
  const within = (selector: string): boolean => target instanceof Element && target.closest(selector) !== null;
  return (key === ' ' && within('button, a')) || (/^Arrow(Up|Down)$/.test(key) && within('.table-scroll'));
}

function Stage({ children }: { children: ReactNode }): ReactElement {
  const [element, { width, height }] = useSize<HTMLDivElement>();
  const scale = Math.max(1, Math.min(width / STAGE.width, height / STAGE.height));
  return (
    <div className="stage" ref={element}>
      <div style={{ width: width / scale, height: height / scale, scale: String(scale) }}>{width > 0 && children}</div>
    </div>
  );
}

export function Presenter({ at, last, onMove, onClose, actions, children }: Props): ReactElement {
  const [black, setBlack] = useState(false);
  const move = (step: number): void => onMove(Math.max(0, Math.min(last, at + step)));
  const onKey = useEffectEvent((event: KeyboardEvent) => {
    const step = STEPS[event.key];
    if (event.ctrlKey || event.metaKey || event.altKey || isTaken(event)) return;
    if (event.key === 'Escape') return onClose();
    // A clicker's start button sends F5, which would reload the page.
    if (!step && !BLACK.includes(event.key) && event.key !== 'F5') return;
    event.preventDefault();
    event.stopPropagation();
    if (step && !black) move(step);
    setBlack(!black && BLACK.includes(event.key));
  });
  const onFullscreen = useEffectEvent(() => document.fullscreenElement || onClose());
  useEffect(() => {
    const ended = new AbortController();
    addEventListener('keydown', onKey, { capture: true, signal: ended.signal });
    // Refused without a click, as after a reload; the presentation then fills the window.
    document.documentElement.requestFullscreen?.().then(
      () => document.addEventListener('fullscreenchange', onFullscreen, ended),
      () => undefined,
    );
    return () => {
      ended.abort();
      if (document.fullscreenElement) void document.exitFullscreen();
    };
  }, []);
  return (
    <Modal className={black ? 'presenter black' : 'presenter'} isOpen isKeyboardDismissDisabled>
      <Dialog aria-label="Presentation">
        <Stage>{children}</Stage>
        <div className="cluster">
          <IconButton icon={X} label="End the presentation" onPress={onClose} />
          {actions}
          <span className="muted small push" role="status">
            {at === 0 ? 'Arrow keys or a clicker turn the pages' : `Page ${at} of ${last}`}
          </span>
          <IconButton icon={ChevronLeft} label="Previous page" onPress={() => move(-1)} />
          <IconButton icon={ChevronRight} label="Next page" onPress={() => move(1)} />
        </div>
      </Dialog>
    </Modal>
  );
}
