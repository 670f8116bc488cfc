import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { projectRoot } from '../../testing/fixture.js';
import { wrappedLiteral } from './wrapped-literal.js';

const generated = (file) => join(projectRoot, 'generated', file);

test("an editor shows a handler's types by name, and an example of createServer", () => {
  const path = generated('inopay/server.ts');
  const program = ts.createProgram([path], { strict: true, module: ts.ModuleKind.NodeNext, types: [] });
  const checker = program.getTypeChecker();
  const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(path)));
  const named = (name) => exported.find((symbol) => symbol.name === name);
  const handler = checker.getDeclaredTypeOfSymbol(named('Handlers')).getProperty('createOrder');
  expect(checker.typeToString(checker.getTypeOfSymbol(handler).getNonNullableType())).toBe(
    '(input: CreateOrderInput<P>) => Awaitable<CreateOrderReply>',
  );
  expect(
    named('createServer')
      .getJsDocTags()
      .map(({ name }) => name),
  ).toEqual(['example']);
});

test.each(['baynoy', 'bbpay', 'cake-merchant', 'inopay', 'paylony'])("%s's routes have short lines", (api) => {
  const lines = readFileSync(generated(`${api}/routes.ts`), 'utf8').split('\n');
  expect(lines.filter((line) => line.length > 120)).toEqual([]);
});

test('a wrapped value is the same value', () => {
  const value = JSON.parse(`{"__proto__":{"a b":["${'x'.repeat(130)}",[],{}]},"n":null}`);
  expect(JSON.stringify(new Function(`return ${wrappedLiteral(value)}`)())).toBe(JSON.stringify(value));
});
