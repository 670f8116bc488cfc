import type { SecurityRequirements } from '../../templates/runtime/conventions.js';
import { toPointer, valueAt } from '../../templates/runtime/values/pointer.js';
import { DocumentNode } from '../model/node.js';
import type { Api, Operation, SecurityScheme } from '../model/types.js';
import { inNew, inOld, matchBy, type Pair, pick, type Report } from './change.js';
import { differences } from './declarations.js';

type Requirement = SecurityRequirements[number];

/** Judges what an operation really needs, whether it says so itself or inherits it. */
export function compareSecurity(operations: Pair<Operation>, report: Report): void {
  const { before, after } = pick(operations, ({ security }) => (security.length > 0 ? security : [{}]));
  const isLockedOut = (held: Requirement, needed: SecurityRequirements): boolean =>
    !needed.some((alternative) => satisfies(held, alternative));
  const breaks = before.some((held) => isLockedOut(held, after));
  if (!breaks && !after.some((held) => isLockedOut(held, before))) return;
  report(
    breaks ? 'breaking' : 'compatible',
    'security-requirement-changed',
    `It needed ${describe(before)} and now needs ${describe(after)}.`,
    inNew(`${operations.after.pointer}/security`),
  );
}

function satisfies(held: Requirement, needed: Requirement): boolean {
  return Object.entries(needed).every(
    ([scheme, scopes]) => Object.hasOwn(held, scheme) && scopes.every((scope) => held[scheme]?.includes(scope)),
  );
}

function describe(alternatives: SecurityRequirements): string {
  const describeScheme = ([scheme, scopes]: [string, string[]]): string =>
    `\`${scheme}\`${scopes.length > 0 ? ` with \`${scopes.join(' ')}\`` : ''}`;
  return alternatives.map((each) => Object.entries(each).map(describeScheme).join(' and ') || 'nothing').join(' or ');
}

export function compareSchemes(apis: Pair<Api>, report: Report): void {
  const pointerOf = ({ name }: SecurityScheme): string => toPointer(['components', 'securitySchemes', name]);
  const { removed, added, kept } = matchBy(
    pick(apis, ({ schemes }) => schemes),
    ({ name }) => name,
  );
  for (const scheme of removed) {
    const message = `Security scheme \`${scheme.name}\`, a key of the client's \`auth\`, was removed.`;
    report('breaking', 'security-scheme-removed', message, inOld(pointerOf(scheme)));
  }
  for (const scheme of added) {
    const message = `Security scheme \`${scheme.name}\` was added.`;
    report('compatible', 'security-scheme-added', message, inNew(pointerOf(scheme)));
  }
  for (const schemes of kept) {
    const { before, after } = pick(schemes, (scheme) => ({
      ...scheme,
      description: undefined,
      scopes: undefined,
      clientCredentials:
        'clientCredentials' in schemes.before && schemes.before.clientCredentials && 'clientCredentials' in scheme
          ? scheme.clientCredentials
          : undefined,
      parameter:
        scheme.kind === 'apiKey'
          ? scheme.in === 'header'
            ? scheme.parameter.toLowerCase()
            : scheme.parameter
          : undefined,
      wildcardScope: schemes.before.wildcardScope && scheme.wildcardScope,
    }));
    const written = pick(apis, (api) => addressesOf(api, pointerOf(schemes.after)));
    const stillWritten = Object.fromEntries(Object.keys(written.before).map((key) => [key, written.after[key]]));
    const modelled = differences(before, after);
    const found = modelled.length > 0 ? modelled : differences(written.before, stillWritten);
    const message = `Security scheme \`${after.name}\` changed: ${found.join('; ')}.`;
    if (found.length > 0) report('breaking', 'security-scheme-changed', message, inNew(pointerOf(schemes.after)));
  }
}

/** What callers set up by hand, and the model therefore leaves out: the kind of scheme, and the URLs of its flows. */
function addressesOf({ document }: Api, pointer: string): Record<string, string | undefined> {
  const scheme = new DocumentNode(document, valueAt(document, pointer), pointer).resolved();
  const urls = scheme
    .get('flows')
    .entries()
    .flatMap(([name, flow]) =>
      ['authorizationUrl', 'tokenUrl', 'refreshUrl'].map((key) => [`${name}.${key}`, flow.text(key)]),
    );
  const facts = [
    ['type', scheme.text('type')],
    ['scheme', scheme.text('scheme')?.toLowerCase()],
    ['openIdConnectUrl', scheme.text('openIdConnectUrl')],
  ];
  return Object.fromEntries([...facts, ...urls].filter(([, value]) => value !== undefined));
}
