import { unzipSync, zipSync } from 'fflate';
import type { Conversion } from '../conversion.js';

const SHEET_PART = /worksheets\/[^/]+\.xml$/;
const ERROR_OR_ISO_DATE_CELL = /(<(?:\w+:)?c\s[^>]*?\bt=")[ed]"/g;
const UNCALCULATED_FORMULA =
  /<c\s(?![^>]*t="str")[^>]*>\s*<f[^<]*<\/f>\s*(<v\s*\/>|<v><\/v>)?\s*<\/c>/;
const ZERO_PADDED_FORMAT = /formatCode="(0{2,}[-\\0]*)"/;

/**
 * Makes up for what the workbook reader passes over. It would read `#DIV/0!` as an empty cell
 * and an ISO date in the server's time zone, so such cells are relabelled as text.
 */
export function prepareWorkbook(bytes: Uint8Array, { warn }: Conversion): Buffer {
  const parts = unzipSync(bytes, { filter: ({ name }) => /\.(xml|rels)$/.test(name) });
  let hasUncalculated = false;
  for (const [name, part] of Object.entries(parts)) {
    const xml = Buffer.from(part).toString('latin1');
    const padded = name.endsWith('styles.xml') && ZERO_PADDED_FORMAT.exec(xml);
    if (padded) {
      warn(
        `Numbers shown in the format ${padded[1]} are read without their leading zeros. ` +
          'Store such codes as text, or restore the zeros with lpad in the SQL.',
      );
    }
    if (!SHEET_PART.test(name)) continue;
    hasUncalculated ||= UNCALCULATED_FORMULA.test(xml);
    parts[name] = Buffer.from(xml.replace(ERROR_OR_ISO_DATE_CELL, '$1str"'), 'latin1');
  }
  if (hasUncalculated) {
    warn('Formulas without a stored result are read as NULL. Open the workbook and save it.');
  }
  return Buffer.from(zipSync(parts, { level: 0 }));
}
