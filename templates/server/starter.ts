import { schemesInUse } from '../../scripts/model/security.js';
import type { Api, Operation } from '../../scripts/model/types.js';
import { docComment, indent, quote } from '../source-text.js';

/** A file of handlers for the user to own. As written it accepts no credential and answers 501. */
export function starterHandlers(api: Api, serverModule: string): string {
  const schemes = schemesInUse(api);
  const isSecured = schemes.length > 0;
  const imports = [
    ...(isSecured ? ['type Credential'] : []),
    'createServer',
    'type Handlers',
    ...(isSecured ? ['type Principal'] : []),
    ...(api.operations.length > 0 ? ['Refusal'] : []),
  ];
  const sections = [
    `// Yours to edit: paycontracts never writes this file again.
import { ${imports.join(', ')} } from ${quote(serverModule)};`,
    isSecured && authenticate(schemes),
    `export const handlers: Handlers = {\n${indent(api.operations.map(handler).join('\n\n'))}\n};`,
    `export const app = createServer({ ${isSecured ? 'authenticate, ' : ''}handlers });`,
  ];
  return `${sections.filter(Boolean).join('\n\n')}\n`;
}

function authenticate(schemes: string[]): string {
  const cases = schemes.map(
    (scheme) => `case ${quote(scheme)}:
  // Look credential.value up among the credentials of this scheme alone, and return { id, scopes }.
  return undefined;`,
  );
  return `export async function authenticate(credential: Credential): Promise<Principal | undefined> {
  switch (credential.scheme) {
${indent(indent(cases.join('\n')))}
  }
}`;
}

/** The text of an operation's first success, as a handler would return it. */
export function usualReply({ responses }: Operation, body = 'body'): string {
  const { status = '', contents = [] } = responses.find(({ success }) => success) ?? {};
  const fields = status.startsWith('3') ? ', headers: { Location: url }' : contents.length > 0 ? `, ${body}` : '';
  return `{ status: ${/^\d+$/.test(status) ? status : status === '3XX' ? 303 : 200}${fields} }`;
}

function handler(operation: Operation): string {
  const { name, method, path, summary, deprecated } = operation;
  const reply = usualReply(operation);
  return `${docComment({ summary: `${method} ${path}${summary ? `: ${summary}` : ''}`, deprecated })}async ${name}(_input) {
  // return ${reply};
  throw new Refusal("notImplemented", ${quote(`${name} is not implemented`)});
},`;
}
