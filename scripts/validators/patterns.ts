/** Escapes of other dialects. Outside unicode mode JavaScript would take them for plain letters. */
const FOREIGN_ESCAPE = /^\\[AEGHKPQRVXZhpz]$/;

function attempt(source: string, flags: string): RegExp | undefined {
  try {
    return new RegExp(source, flags);
  } catch {
    return undefined;
  }
}

/**
 * Reads a `pattern` in unicode mode, as JSON Schema asks. Real documents also have needless escapes (`\_`) and ranges
 * such as `[\w-.]`, which only the older mode allows. Gives `undefined` when the meaning is not plain.
 */
export function readPattern(pattern: string): RegExp | undefined {
  const asCodeUnit = (_: string, mark: string): string => `\\x${mark.charCodeAt(0).toString(16)}`;
  const unicode = attempt(pattern, 'u') ?? attempt(pattern.replace(/\\([ -/:-@[-`{-~])/g, asCodeUnit), 'u');
  if (unicode) return unicode;
  const isForeign = pattern.match(/\\./gs)?.some((sequence) => FOREIGN_ESCAPE.test(sequence));
  return isForeign ? undefined : attempt(pattern, '');
}
