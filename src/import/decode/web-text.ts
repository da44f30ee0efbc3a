import { unescaped } from './sheet-xml';

const ACCENTS = new Map(
  Object.entries({
    grave: '\u0300',
    acute: '\u0301',
    circ: '\u0302',
    tilde: '\u0303',
    uml: '\u0308',
    ring: '\u030a',
    caron: '\u030c',
    cedil: '\u0327',
  }),
);
/** The entities of names and figures. Any other stays as it is written, so that a figure with one is refused. */
const NAMED = new Map(
  Object.entries({
    ...{ nbsp: '\u00a0', ensp: ' ', emsp: ' ', thinsp: ' ', shy: '', ndash: '–', mdash: '—', minus: '−', hellip: '…' },
    ...{ lsquo: '‘', rsquo: '’', ldquo: '“', rdquo: '”', laquo: '«', raquo: '»', middot: '·', reg: '®', copy: '©' },
    ...{ euro: '€', pound: '£', yen: '¥', cent: '¢', dollar: '$', percnt: '%', trade: '™', szlig: 'ß' },
    ...{ oslash: 'ø', Oslash: 'Ø', aelig: 'æ', AElig: 'Æ', oelig: 'œ', OElig: 'Œ', eth: 'ð', thorn: 'þ' },
  }),
);

function letterOf(entity: string, name = 'nbsp'): string {
  const accent = ACCENTS.get(name.slice(1));
  return NAMED.get(name) ?? (accent ? (name[0] + accent).normalize() : entity);
}

/** Text of a web page as a browser shows it. */
export function webText(written: string): string {
  const text = written.replace(/[ \t\r\n]+/g, ' ');
  return text.includes('&') ? unescaped(text.replace(/&([a-zA-Z]+);|&nbsp/g, letterOf)) : text;
}
