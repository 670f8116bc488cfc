/** Tells requests and senders apart without keeping what they hold. Stored entries rest on these rules: never change them. */
import { isFile } from '../../values/bytes.js';
import { digest } from '../../values/digest.js';
import { isJsonObject } from '../../values/json.js';
import { own, setOwn } from '../../values/pointer.js';
import type { Call } from '../contracts/call.js';
import { givenSchemes, resolveCredential } from '../request/credentials.js';

const GUESSABLE_NAME = /card|cv[vc]|^pan$|pin$|otp|security|passw|secret/i;
const CARD_LIKE = /\d(?:[ -]?\d){12}/;

/**
 * A whole digest of a card number could be undone by trying them all. So what may be card data counts towards the last
 * 16 bits alone, which far too many cards share.
 */
export async function requestChecksum({ operation }: Call, given: Leaf[], key: string): Promise<string> {
  const leaves = await Promise.all(given.map(async (leaf) => ({ ...leaf, text: await textOf(leaf) })));
  const head = [key, operation.method, operation.path];
  const open = await digest([
    ...head,
    ...leaves.map(({ place, text, isGuessable }) => place + (isGuessable ? '' : text)),
  ]);
  const whole = await digest([...head, ...leaves.map(({ text }) => text)]);
  return `${open}.${whole.slice(0, 4)}`;
}

export interface Leaf {
  place: string;
  content: string | Blob;
  isGuessable: boolean;
}

async function textOf({ content }: Leaf): Promise<string> {
  return `=${typeof content === 'string' ? content : await digest([], new Uint8Array(await content.arrayBuffer()))}`;
}

/** Every single value of an input, as it is now. */
export function leavesOf(value: unknown, place = '', isGuessable = false): Leaf[] {
  if (value === undefined) return [];
  const leaf = (content: string): Leaf[] => [{ place, content, isGuessable: isGuessable || CARD_LIKE.test(content) }];
  if (value instanceof Date) return leaf(value.toJSON());
  if (isFile(value)) return [{ place, content: new Blob([value as never]), isGuessable }];
  if (!isJsonObject(value) && !Array.isArray(value)) return leaf(String(value));
  // An empty list or object in a body means something. An empty part of the input, such as `query: {}`, does not.
  const leaves = Object.keys(value).length === 0 && place.lastIndexOf('/') > 0 ? leaf('') : [];
  for (const name of Object.keys(value).sort()) {
    const isSecret = isGuessable || GUESSABLE_NAME.test(name);
    for (const inner of leavesOf(Reflect.get(value, name), `${place}/${JSON.stringify(name)}`, isSecret))
      leaves.push(inner);
  }
  return leaves;
}

/** Asks for the call's credentials once, and holds the call to them. The checksum is too short to confirm a guess. */
export async function pinSender(call: Call, key: string): Promise<string> {
  const { serverVariables = {} } = call.context.options;
  const auth = call.context.options.auth as Record<string, unknown> | undefined;
  const pinned = {};
  const marks = Object.entries(serverVariables).map(String).sort();
  for (const scheme of givenSchemes(call, auth) ?? []) {
    const value = await resolveCredential(call, own(auth, scheme));
    const clientId = isJsonObject(value) ? await resolveCredential(call, value['clientId']) : undefined;
    setOwn(pinned, scheme, clientId ? { ...(value as object), clientId } : value);
    marks.push(String(clientId ?? (isJsonObject(value) ? value['username'] : value)).trim());
  }
  call.pinned = pinned;
  return (await digest([key, ...marks])).slice(0, 8);
}
