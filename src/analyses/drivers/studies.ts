import type { DesignText } from './design';

export interface ReadyStudy {
  /** As in the address. */
  id: string;
  label: string;
  /** The title of its table. */
  title: string;
  /** Where it is from, and how it differs. */
  about: string;
  /** `has` tells whether the dataset gives a variable. What it asks for and does not get is named to the user. */
  design(has: (variable: string) => boolean): Omit<DesignText, 'models'> & { models: string[] };
}

const [PD, CORRELATION, WEIGHT] = ['dip.pd_pct', 'dip.correlation_pct', 'liability_weight_pct'];
const INPUTS = `${PD},${CORRELATION},${WEIGHT}`;
const [COVAR, MES] = ['tail.delta_covar_pct', 'tail.mes_pct'];
const BEFORE = ['lag(size,1)', 'lag(leverage,1)', 'lag(tail.pcas_bp,1)'];
const SOLVENCIES = ['solvency_ratio', 'long_term_solvency', 'short_term_solvency', 'surplus_to_assets'];

/** Those that the dataset has, or else the first, so that its absence is told. */
const some = (names: string[], has: (name: string) => boolean): string[] =>
  names.some(has) ? names.filter(has) : [names[0]];

export const STUDIES: ReadyStudy[] = [
  {
    id: 'system',
    label: 'Inputs of system risk',
    title: 'What moves the system’s risk',
    about:
      'Kaserer and Klein (2016), Table 3: the system’s measures on the firms’ mean default probability and correlation, week by week.',
    design: () => ({
      rows: 'system-week',
      y: 'dip.dip_unit_bp,dip.psd_pct,dip.etl_pct',
      models: [PD, CORRELATION, `${PD},${CORRELATION}`].map((x) => `ols;x=${x};robust`),
      winsor: '0',
    }),
  },
  {
    id: 'firms',
    label: 'Inputs of firms’ risk',
    title: 'What makes a firm systemic',
    about:
      'Kaserer and Klein (2016), Table 4: each firm’s measures on its default probability, correlation and liability weight. Interactions are centred.',
    design: () => ({
      rows: 'firm-week',
      y: 'dip.dip_unit_bp,dip.copd_pct,dip.copsd_pct',
      models: [
        PD,
        CORRELATION,
        WEIGHT,
        INPUTS,
        `${INPUTS},interact(${PD},${WEIGHT}),interact(${CORRELATION},${WEIGHT})`,
      ].map((x) => `ols;x=${x};cluster=firm`),
      winsor: '0',
    }),
  },
  {
    id: 'size',
    label: 'Size, leverage and links',
    title: 'Size, leverage and interconnectedness',
    about:
      'The supervisors’ three criteria, lagged, with firm and quarter effects: for all firms, and for life and non-life insurers. PCAS measures interconnectedness (Billio et al. 2012).',
    design: (has) => ({
      rows: 'firm-quarter',
      y: `${MES},${COVAR},srisk.srisk`,
      models: ['', ...(has('line') ? [';where=line=life', ';where=line=non-life'] : [])].map(
        (sample) => `fe;x=lag(size,2),lag(leverage,2),lag(tail.pcas_bp,1);cluster=firm${sample}`,
      ),
      winsor: '0',
    }),
  },
  {
    id: 'crisis',
    label: 'Crisis cross-section',
    title: 'Who was systemic in the crisis',
    about:
      'Each firm’s risk over a crisis, on what it was like in the calendar year before. The 0.95 quantile is that of the riskiest firms. Choose a period to study another crisis.',
    design: (has) => ({
      rows: 'firm-crisis',
      y: `${COVAR},${MES}`,
      models: [
        `ols;x=${BEFORE};robust`,
        `quantile;x=${BEFORE};tau=0.95`,
        ...(has('industry') ? ['banking', 'insurance'] : []).map(
          (industry) => `ols;x=${BEFORE};robust;where=industry=${industry}`,
        ),
      ],
      winsor: '0',
    }),
  },
  {
    id: 'gsifi',
    label: 'G-SIFI status',
    title: 'What predicts G-SIFI status',
    about:
      'Probit models of being listed as globally systemically important, on a firm’s traits in the year before a crisis and on its risk during it.',
    design: () => ({
      rows: 'firm-crisis',
      y: 'gsifi',
      models: [...BEFORE, MES, COVAR, `${BEFORE},${COVAR}`].map((x) => `probit;x=${x}`),
      winsor: '0',
    }),
  },
  {
    id: 'solvency',
    label: 'Solvency and default risk',
    title: 'Solvency and default risk',
    about:
      'The accounting inverse z-score on the year before’s solvency: by system GMM (Blundell and Bond 1998), with fixed effects, and as an analysis of covariance.',
    design(has): ReturnType<ReadyStudy['design']> {
      const controls = ['loss_ratio', 'debt_maturity', 'premium_growth'].filter(has);
      const x = [...some(SOLVENCIES, has), 'size', ...controls].map((name) => `lag(${name},1)`);
      const factors = ['country', 'year'].filter(has).map((name) => `factor(${name})`);
      return {
        rows: 'firm-year',
        y: 'inverse_z_pct',
        models: [`gmm;x=${x};dynamic;gmm-lags=2:2`, `fe;x=${x};cluster=firm`, `ols;x=${x},${factors};cluster=firm`],
        winsor: '0.01',
      };
    },
  },
  {
    id: 'derivatives',
    label: 'Derivatives users',
    title: 'Derivatives users against matched non-users',
    about:
      'Each user is matched with the most similar non-user of the same quarter, by size and market-to-book ratio. Beside it, system GMM on the quarter before’s use.',
    design: (has) => ({
      rows: 'firm-quarter',
      y: String(some(['inverse_z_market_pct', 'inverse_z_pct'], has)),
      models: [
        `match;x=${['size', ...['market_to_book'].filter(has)]};cluster=firm;treatment=derivatives;within=period`,
        'gmm;x=lag(derivatives,1),lag(size,1);dynamic;gmm-lags=2:3;collapse',
      ],
      winsor: '0.05',
    }),
  },
  {
    id: 'own',
    label: 'Your own',
    title: 'Your own model',
    about: 'Choose an outcome and its regressors from every measure, ratio and characteristic of this dataset.',
    design: () => ({ rows: 'firm-quarter', y: '', models: ['ols;cluster=firm'], winsor: '0' }),
  },
];

export function studyText({ design }: ReadyStudy, has: (variable: string) => boolean): DesignText {
  const { models, ...rest } = design(has);
  return { ...rest, models: models.join('/') };
}
