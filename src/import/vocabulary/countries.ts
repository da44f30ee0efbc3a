import { glossary, words } from './words';

/** ISO 3166-1, for which `Intl` has no list. Each three-letter code is followed by the two-letter one, unless it starts with it. */
const ISO_CODES = `
  ABWAW AFG AGOAO AIA ALAAX ALB ANDAD AREAE ARG ARMAM ASM ATAAQ ATFTF ATGAG AUS AUTAT AZE BDIBI BEL BENBJ BESBQ BFA
  BGDBD BGR BHR BHSBS BIHBA BLM BLRBY BLZBZ BMU BOL BRA BRBBB BRNBN BTN BVT BWA CAFCF CAN CCK CHE CHLCL CHNCN CIV
  CMR CODCD COGCG COKCK COL COMKM CPVCV CRI CUB CUWCW CXR CYMKY CYP CZE DEU DJI DMA DNKDK DOM DZA ECU EGY ERI ESHEH
  ESP ESTEE ETH FIN FJI FLKFK FRA FROFO FSMFM GAB GBR GEO GGY GHA GIB GINGN GLPGP GMB GNBGW GNQGQ GRC GRDGD GRLGL
  GTM GUFGF GUM GUYGY HKG HMD HND HRV HTI HUN IDN IMN IND IOT IRLIE IRN IRQIQ ISL ISRIL ITA JAMJM JEY JOR JPN KAZKZ
  KEN KGZ KHM KIR KNA KORKR KWT LAO LBN LBRLR LBYLY LCA LIE LKA LSO LTU LUX LVA MACMO MAFMF MAR MCO MDA MDGMG MDVMV
  MEXMX MHL MKD MLI MLTMT MMR MNEME MNG MNPMP MOZMZ MRT MSR MTQMQ MUS MWI MYS MYTYT NAM NCL NER NFK NGA NIC NIUNU
  NLD NOR NPL NRU NZL OMN PAKPK PAN PCNPN PER PHL PLWPW PNGPG POLPL PRI PRKKP PRTPT PRYPY PSE PYFPF QAT REU ROU RUS
  RWA SAU SDN SENSN SGP SGSGS SHN SJM SLBSB SLE SLVSV SMR SOM SPMPM SRBRS SSD STP SURSR SVKSK SVNSI SWESE SWZSZ SXM
  SYCSC SYR TCA TCDTD TGO THA TJK TKL TKMTM TLS TON TTO TUNTN TURTR TUVTV TWN TZA UGA UKRUA UMI URYUY USA UZB VAT
  VCT VEN VGB VIR VNM VUT WLFWF WSM YEM ZAF ZMB ZWE`;

const BY_THREE_LETTERS = new Map(
  ISO_CODES.trim()
    .split(/\s+/)
    .map((codes) => [codes.slice(0, 3), codes.slice(3) || codes.slice(0, 2)]),
);
const CODES = new Set(BY_THREE_LETTERS.values());

const LANGUAGES = ['en', 'de', 'fr', 'it', 'es', 'pt', 'nl'];

/** Usual names that `Intl` does not give, or not in every browser. The European Union writes EL for Greece. */
const OTHER_NAMES = glossary([
  ['uk greatbritain britain england scotland wales northernireland grossbritannien', 'GB'],
  ['us unitedstatesamerica usa', 'US'],
  ['el', 'GR'],
  ['holland', 'NL'],
  ['czechrepublic', 'CZ'],
  ['slovakrepublic', 'SK'],
  ['republicireland', 'IE'],
  ['turkey turkiye', 'TR'],
  ['korea republickorea korearepublic korearep', 'KR'],
  ['russianfederation', 'RU'],
  ['peoplesrepublicchina', 'CN'],
  ['hongkong hongkongsar', 'HK'],
  ['macao macau', 'MO'],
  ['uae', 'AE'],
]);

const keyOf = (name: string): string => words(name).replace(/\b(the|of|and)\b| /g, '');

const byLanguage = new Map<string, ReadonlyMap<string, string>>();

/** A language's names take some milliseconds to gather, so only those that are needed are. */
function namesIn(language: string): ReadonlyMap<string, string> {
  const known = byLanguage.get(language);
  if (known) return known;
  const display = new Intl.DisplayNames(language, { type: 'region' });
  const names = new Map([...CODES].map((code) => [keyOf(display.of(code) ?? code), code]));
  byLanguage.set(language, names);
  return names;
}

/** The two-letter code of a country that is given by its name, or by two or three letters. */
export function countryCode(text: string): string | undefined {
  const letters = text.toUpperCase();
  if (CODES.has(letters)) return letters;
  const key = keyOf(text);
  const code = BY_THREE_LETTERS.get(letters) ?? OTHER_NAMES.get(key);
  if (code) return code;
  const language = LANGUAGES.find((each) => namesIn(each).has(key));
  return language && namesIn(language).get(key);
}
