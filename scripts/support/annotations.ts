/** Findings as GitHub Actions shows them: beside their line in a pull request. */
import { isAbsolute, relative, resolve, sep } from 'node:path';
import { printable } from './messages.js';

export interface Annotation {
  severity: 'error' | 'warning' | 'notice';
  message: string;
  title?: string;
  /** `file` or `file:line:column`, from the working folder. */
  place?: string;
}

const PLACED_LINE = /^(.+?:\d+:\d+): (?:(error|warning): )?(.*?)(?: \[([\w/-]+)\])?$/;

/** Under GitHub Actions, prints a workflow command for each. They go to stderr, so a redirected report stays clean. */
export function annotate(annotations: readonly Annotation[]): void {
  if (process.env.GITHUB_ACTIONS !== 'true') return;
  for (const annotation of annotations) console.error(workflowCommand(annotation, process.env.GITHUB_WORKSPACE));
}

/** The findings in a command's output, which are the lines that start with `file:line:column`. */
export function findingsIn(text: string): Annotation[] {
  return text.split('\n').flatMap((line) => {
    const [, place, severity, message = '', title] = PLACED_LINE.exec(line) ?? [];
    return place ? [{ severity: severity === 'warning' ? 'warning' : 'error', message, title, place }] : [];
  });
}

/** @param workspace The top of the checkout, from which GitHub wants paths. */
export function workflowCommand({ severity, message, title, place }: Annotation, workspace = process.cwd()): string {
  const [, path, line, col] = /^(.+?)(?::(\d+):(\d+))?$/s.exec(place ?? '') ?? [];
  const file = path && relative(workspace, resolve(path)).replaceAll(sep, '/');
  const isInside = file && !file.startsWith('../') && !isAbsolute(file);
  const properties = Object.entries({ ...(isInside && { file, line, col }), title }).flatMap(([name, value]) =>
    value ? `${name}=${printable(value).replace(/[%\n:,]/g, encodeURIComponent)}` : [],
  );
  const command = [severity, properties.join(',')].join(' ').trim();
  return `::${command}::${printable(message).replace(/[%\n]/g, encodeURIComponent)}`;
}
