import { resolve } from 'node:path';
import { expect, it } from 'vitest';
import { findingsIn, workflowCommand } from './annotations.js';

it('turns the placed lines of a report into commands, with paths from the top of the checkout', () => {
  const report = 'my specs/a,b.yaml:3:5: warning: 100% odd [team/rule]\nb.yaml:1:1: not valid YAML\na: 1 error';
  const top = resolve('..');
  const folder = process.cwd().slice(top.length).replace(/^\//, '');
  expect(findingsIn(report).map((finding) => workflowCommand(finding, top))).toEqual([
    `::warning file=${folder}/my specs/a%2Cb.yaml,line=3,col=5,title=team/rule::100%25 odd`,
    `::error file=${folder}/b.yaml,line=1,col=1::not valid YAML`,
  ]);
});

it('lets no text start a further command, and names no file outside the checkout', () => {
  const annotation = { severity: 'error', message: 'a\n::stop-commands::x', title: 'b::c', place: '../x.yaml:1:1' };
  expect(workflowCommand(annotation)).toBe('::error title=b%3A%3Ac::a%0A::stop-commands::x');
});
