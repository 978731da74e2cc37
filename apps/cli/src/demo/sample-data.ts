import fs from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

/** Our name for each file of vega-datasets; the name becomes the table's. */
const FILES = { 'airports.csv': 'airports.csv', 'routes.csv': 'flights-airport.csv' };

/** Puts the sample files in the home, unless they are there, and returns their folder. */
export function installSampleData(home: string): string {
  // Only the files are used: the package's own loader would fetch them from the network.
  const entry = createRequire(import.meta.url).resolve('vega-datasets');
  const originals = join(dirname(entry), '..', 'data');
  const folder = join(home, 'sample-data');
  fs.mkdirSync(folder, { recursive: true });
  for (const [name, original] of Object.entries(FILES)) {
    if (fs.existsSync(join(folder, name))) continue;
    const draft = join(folder, `.${name}.draft`);
    fs.copyFileSync(join(originals, original), draft);
    fs.renameSync(draft, join(folder, name));
  }
  return folder;
}
