import { stringify } from 'csv-stringify/sync';
import { asText } from '../core/as-text.js';

// A spreadsheet runs a cell that starts with one of these signs, even after spaces or in their full-width forms. Where
// it is set to split at semicolons or tabs, it pays no heed to our quotes, and any of those or a line starts a cell.
const FORMULA_START = /(?<=^|[;\t\r\n])(?=[^\S\t\r\n]*"*[=+\-@＝＋－＠])/g;

/** RFC 4180, with a header row. Text that a spreadsheet would run is given a leading apostrophe. */
export function toCsv(columns: readonly string[], rows: Record<string, unknown>[]): string {
  const cells = rows.map((row) => columns.map((column) => asText(row[column]).replace(FORMULA_START, "'")));
  return stringify([[...columns], ...cells], { record_delimiter: 'windows', quoted_match: /[;\t\r\n]/ });
}
