import { ANALYSES } from '../analyses/registry';
import { allowedValues, settingFields } from '../analyses/settings';
import { FIT_USAGE } from './fit-usage';

const USAGE = `Tailwatch shows how much systemic risk insurers and banks carry.

Usage:
  tailwatch [serve] [--port N] [--no-open]     serve the dashboard on 127.0.0.1
  tailwatch run ANALYSIS INPUT... [--from DATE] [--to DATE] [--set KEY=VALUE]...
                [--workers N] [--format csv|json|xlsx] [--out FILE]
  tailwatch inspect INPUT... [--format text|json]     the checks; what was read and left out; which analyses can run
  tailwatch convert INPUT... --out FOLDER      write the clean dataset (or FILE.xlsx)
  tailwatch report INPUT... --out FILE         the committee pack: .pptx, .pdf, .html or .xlsx
                [--to DATE] [--from DATE] [--set [ANALYSIS.]KEY=VALUE]... [--title TEXT] [--workers N]
                [--briefing TITLE | --standard] [--with-inputs]      INPUT may be a saved .tailwatch project
  tailwatch fit ESTIMATOR TABLE --y COL --x COL,COL... [options]     a regression on any table; see below
  tailwatch page --out FILE.html               the whole dashboard as one file, to hand to a colleague
  tailwatch --help | --version

INPUT is "example", a folder, a file, or TABLE=PATH[#SHEET] to name a file's role. Where a file is ambiguous:
  --dates dmy|mdy   --decimal comma|point   --unit TABLE=bp|percent|fraction
To correct what "inspect" reports as assumed:
  --currency [TABLE=]CODE   --scale [TABLE=]NUMBER   --returns log|simple   --year-day MM-DD
  --column [FILE:]HEADING=TABLE|characteristics|date|firm|firms.FIELD|skip   --dates-from [FILE=]FILE
  --firm NAME=ID   --clause CLAUSE=FACTOR   --encoding NAME   --epoch 1900|1904
To answer the checks that "inspect" lists, and to correct values by hand:
  --accept CODE[:FIRM]|all   --ignore CODE[:FIRM]   --strict (exit 2 while a blocking check is open)
  --rescale TABLE:SERIES[@FROM..TO]=FACTOR   --exclude TABLE:SERIES[@FROM..TO]
  --value TABLE:SERIES@DATE=NUMBER   --subordinated FIRM=FACTOR   --firm-field FIRM[,FIRM...]:FIELD=VALUE
DATE is YYYY-MM-DD. --from and --to choose the dates reported, not the data used.`;

export function help(): string {
  const analyses = ANALYSES.map((analysis) => {
    const settings = settingFields(analysis).map(
      (field) =>
        `  ${`${field.key}=${field.default}`.padEnd(27)} ${field.description}\n${''.padEnd(30)}Takes ${allowedValues(field)}.`,
    );
    return `ANALYSIS ${analysis.id}: ${analysis.label}. Its settings, with their defaults:\n${settings.join('\n')}`;
  });
  return [USAGE, FIT_USAGE, ...analyses].join('\n\n');
}
