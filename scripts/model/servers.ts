import type { DocumentNode } from './node.js';
import type { Server } from './types.js';

const MAX_BASE_PATHS = 256;

export function readServers(owner: DocumentNode): Server[] {
  return owner
    .get('servers')
    .items()
    .map((node) => {
      const template = node.text('url') ?? '/';
      const declared = node.get('variables');
      const variables = declared.entries().map(([name, variable]) => {
        const choices = variable.get('enum').texts();
        return [name, { default: variable.text('default') ?? '', enum: choices.length > 0 ? choices : undefined }];
      });
      const url = template.replace(
        /\{([^{}]+)\}/g,
        (whole, name: string) => declared.get(name).text('default') ?? whole,
      );
      return { url, template, variables: Object.fromEntries(variables), description: node.text('description') };
    });
}

export function basePathOf(server: Server | undefined): string {
  const path = (server?.url ?? '').replace(/^(?:[^/]*\/\/[^/]*|[^/]*)/, '').replace(/[?#].*/s, '');
  return path.replace(/\/+$/, '');
}

/** Every base path that a client can make of a server's URL. A variable that may be any word stays a `{placeholder}`. */
export function basePathsOf(server: Server): string[] {
  let urls = [server.template];
  for (const [name, variable] of Object.entries(server.variables)) {
    const isWord = /^[\w.~-]+$/.test(variable.default);
    const values = [variable.default, ...(variable.enum ?? (isWord ? [`{${name}}`] : []))];
    const filled = urls.flatMap((url) => values.map((value) => url.replaceAll(`{${name}}`, () => value)));
    urls = [...new Set(filled.map((url) => url.replace(/^[^/]*\/\/[^/{]*(?=\/)/, '//')))].slice(0, MAX_BASE_PATHS);
  }
  return [...new Set(urls.map((url) => basePathOf({ ...server, url })))];
}
