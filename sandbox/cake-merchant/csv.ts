import { stringify } from 'csv-stringify/sync';

// A spreadsheet runs a cell that starts with one of these signs, even after white space or in their full-width forms.
const FORMULA = /^\s*[=+\-@＝＋－＠]|^[\t\r]/;

const asText = (cell: string): string => (FORMULA.test(cell) ? `'${cell}` : cell);

/** RFC 4180, with a header row. A cell that a spreadsheet would run is given a leading apostrophe. */
export function toCsv(columns: readonly string[], rows: Record<string, unknown>[]): string {
  const cells = rows.map((row) => columns.map((column) => asText(String(row[column] ?? ''))));
  return stringify([[...columns], ...cells], { record_delimiter: 'windows', quoted_match: /[;\t\r\n]/ });
}
