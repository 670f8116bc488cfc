import fc from 'fast-check';
import { expect, it } from 'vitest';
import { objectionsTo } from './violations.js';

const replyWith = (header) => ({
  status: 200,
  headers: new Headers({ 'sl-violations': header }),
  text: '',
  json: undefined,
});

it('reads the whole entries of a list that Prism has cut off anywhere', () => {
  const awkward = fc.string({ unit: fc.constantFrom(...'ab "\\{}[],:'), minLength: 1 });
  const property = fc.property(awkward, awkward, fc.nat(), (message, key, cut) => {
    const first = JSON.stringify({ location: ['response', key], severity: 'Error', code: 'type', message });
    const second = JSON.stringify({ location: ['request', key], severity: 'Error', message });
    expect(objectionsTo(replyWith(`[${first},${second}]`))).toEqual({ request: message, response: message });
    const header = `Too many violations! [${first},${second.slice(0, cut % second.length)}`;
    expect(objectionsTo(replyWith(header))).toEqual({ response: message });
  });
  fc.assert(property, { seed: 1 });
});

it("takes an API's own problem document for a reply, and Prism's for a failure", () => {
  const problem = (type) => ({
    headers: new Headers({ 'content-type': 'application/problem+json' }),
    json: { type, title: 'No' },
  });
  expect(objectionsTo(problem('https://example.com/declined'))).toEqual({});
  expect(objectionsTo(problem('https://stoplight.io/prism/errors#NOT_FOUND'))).toEqual({ failure: 'No' });
  expect(objectionsTo(problem('https://stoplight.io/prism/errors#UNAUTHORIZED'))).toEqual({ request: 'No' });
});
