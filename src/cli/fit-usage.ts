export const FIT_USAGE = `tailwatch fit ESTIMATOR TABLE --y COL --x COL,COL... [--format text|csv|json|tex|xlsx] [--out FILE]
ESTIMATOR is ols, fe, quantile, probit, logit, gmm or match. TABLE is a file, or FILE#SHEET, with a row per observation.
In place of COL: lag(COL,N), diff(COL), log(COL), factor(COL), interact(COL,COL). Put an odd name in \`backticks\`.
  --unit COL --time COL        the firms and periods, for lags, fe and gmm (--period year|quarter|month|week|... for dates)
  --robust | --cluster COL     the standard errors
  --where CONDITION            a subsample, such as sector=life or year>=2008; lags may reach outside it
  --keep CONDITION             delete all other rows before lags are taken
  --winsor P                   clip the share P of each tail of every variable
  fe:        --effects both|unit|time
  quantile:  --tau P (0.5)   --draws N (500)   --seed N (1)
  gmm:       --gmm COL,... (the outcome)   --gmm-lags MIN:MAX (2:)   --collapse
  match:     --treatment COL   --within COL`;
