import type { DocumentNode } from './node.js';
import type { Server } from './types.js';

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
