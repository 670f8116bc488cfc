interface Shown {
  scheme: string;
  label: string;
  value: unknown;
}

export interface CredentialsTable {
  shown: readonly Shown[];
  /** Further rows, such as a signing key. One without a value is left out. */
  extras: readonly (readonly [name: string, value: string | undefined])[];
  /** How many credentials there are, shown or not. */
  total: number;
  /** Where all of them were written. */
  file?: string;
}

/** The test credentials that a command prints when it starts to serve. */
export function credentialsTable({ shown, extras, total, file }: CredentialsTable): string {
  const rows = [
    ...shown.map(({ scheme, label, value }) => [
      `${scheme} (${label})`,
      typeof value === 'string' ? value : JSON.stringify(value),
    ]),
    ...extras.filter(([, value]) => value),
  ];
  if (rows.length === 0) return 'It needs no credentials.';
  const width = Math.max(...rows.map(([name = '']) => name.length));
  const lines = rows.map(([name = '', value]) => `  ${name.padEnd(width)}  ${value}`);
  const hidden = total - shown.length;
  if (hidden > 0) lines.push(`  and ${hidden} more, ${file ? `in ${file}` : 'which --credentials-out writes'}`);
  return ['Test credentials:', ...lines].join('\n');
}
