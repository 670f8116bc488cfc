import { toPointer } from '../../templates/runtime/values/pointer.js';
import { schemaAt } from '../model/schema-walk.js';
import type { Content } from '../model/types.js';
import { inNew, inOld, type Pair, pick, rolesOf } from './change.js';
import { differences } from './declarations.js';
import type { Exchange } from './exchange.js';

/** Pairs the media types of a body. Callers go on sending each old one, and go on asking for each old one. */
export function compareContents(part: string, contents: Pair<Content[]>, exchange: Exchange): void {
  const paired = new Set<Content>();
  for (const before of contents.before) {
    const serves = (after: Content): boolean => {
      const { sent, taken } = rolesOf({ before, after }, exchange.direction);
      // Whoever reads JSON reads its dialects too, but a server may refuse them.
      const plain = sent.mediaType.replace(/^[^;]*\+json/i, 'application/json');
      return (
        covers(taken.mediaType, sent.mediaType) || (exchange.direction === 'response' && covers(taken.mediaType, plain))
      );
    };
    const isSame = ({ mediaType }: Content): boolean =>
      covers(mediaType, before.mediaType) && covers(before.mediaType, mediaType);
    const same = contents.after.find(isSame);
    const heirs = same ? [same] : contents.after.filter(serves).sort((a, b) => b.mediaType.length - a.mediaType.length);
    if (heirs.length === 0)
      exchange.report(
        'breaking',
        'media-type-removed',
        `Media type \`${before.mediaType}\` of ${part} was removed.`,
        inOld(before.pointer),
      );
    // A server reads a request by the most exact media type that fits it.
    for (const after of exchange.direction === 'request' ? heirs.slice(0, 1) : heirs) {
      if (same) paired.add(after);
      const schemas = pick({ before, after }, ({ schema, pointer }) => ({ schema, pointer: `${pointer}/schema` }));
      exchange.compare(contents.before.length > 1 ? `${part} in \`${before.mediaType}\`` : part, schemas);
      compareEncodings({ before, after }, exchange);
    }
  }
  for (const { mediaType, pointer } of contents.after.filter((each) => !paired.has(each)))
    exchange.report('compatible', 'added', `Media type \`${mediaType}\` of ${part} was added.`, inNew(pointer));
}

/** Whether all that is of the media type `narrow` is of `wide` too. */
function covers(wide: string, narrow: string): boolean {
  const [range = '', ...wanted] = partsOf(wide);
  const [essence = '', ...given] = partsOf(narrow);
  const [start = '', end] = range === '*/*' ? ['', ''] : range.split('*');
  const isInRange = end === undefined ? range === essence : essence.startsWith(start) && essence.endsWith(end);
  return isInRange && wanted.every((parameter) => given.includes(parameter));
}

/** The essence, then the parameters. Text is UTF-8 unless it says otherwise, and `q` is only a preference. */
function partsOf(mediaType: string): string[] {
  const parts = mediaType.toLowerCase().replace(/[\s"]/g, '').split(';');
  const charset = parts.some((part) => part.startsWith('charset=')) ? [] : ['charset=utf-8'];
  return [...parts.filter((part) => part !== '' && !part.startsWith('q=')), ...charset];
}

/** How the fields of a form are written, for those that callers could already send. */
function compareEncodings(contents: Pair<Content>, { documents, report }: Exchange): void {
  const isOld = ([field]: [string, unknown]): boolean =>
    schemaAt(documents.before, contents.before.schema, toPointer([field])) !== undefined;
  const wire = pick(contents, ({ encoding }) => Object.fromEntries(Object.entries(encoding).filter(isOld)));
  const found = differences(wire.before, wire.after);
  const message = `The form is written another way: ${found.join('; ')}.`;
  if (found.length > 0) report('breaking', 'form-serialization-changed', message, inNew(contents.after.pointer));
}
