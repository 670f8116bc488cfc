import type { DocumentFile, FileSet } from '../read/files.js';
import { placeOf } from '../read/places.js';
import type { Problem } from '../read/problems.js';
import { InputError } from '../support/input-error.js';

/**
 * Brings the file that an example's `externalValue` names into the example, since the bundle is used far from that file.
 * A URL is left alone. A file that cannot be used costs only the example, so it gives a warning.
 */
export function includeExternalValue(
  example: Record<string, unknown>,
  { files, root, from }: { files: FileSet; root: DocumentFile; from: DocumentFile },
): Problem | undefined {
  const { externalValue: address } = example;
  if (typeof address !== 'string' || 'value' in example || !URL.canParse(address, from.url)) return undefined;
  const url = new URL(address, from.url).href;
  if (!url.startsWith('file:')) return undefined;
  const place = placeOf(example, 'externalValue');
  const warning = (reason: string): Problem => {
    return { severity: 'warning', rule: 'external-example', message: `The example is left out: ${reason}`, place };
  };
  // The text ends up in the output, so someone else's document must not be able to name any file on the disk.
  const folder = new URL('.', root.url).href;
  if (!url.startsWith(folder)) return warning("its file is outside the document's folder");
  if (/(^|\/)(\.|%2e)/i.test(url.slice(folder.length))) return warning('its file is hidden');
  try {
    const content = files.loadExample(url);
    if (content instanceof Uint8Array) {
      example.externalValue = `data:application/octet-stream;base64,${Buffer.from(content).toString('base64')}`;
    } else {
      example.value = content;
      delete example.externalValue;
    }
    return undefined;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return warning(error.message);
  }
}
