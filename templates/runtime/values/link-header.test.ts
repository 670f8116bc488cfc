import fc from 'fast-check';
import { expect, test } from 'vitest';
import { nextLink } from './link-header.js';

test.each([
  ['</a>; rel="prev", </b?ids=1,2;x>; rel="next"', '/b?ids=1,2;x'],
  ['</a>;REL=Next', '/a'],
  ['</a>; rel="last next"', '/a'],
  ['</a>; title="x, </evil>; rel=next"; rel=prev', undefined],
  ['</a>; rel="next-archive"', undefined],
  ['</a>; rel=prev; rel=next', undefined],
  ['</a>; crossorigin; rel = "next"', '/a'],
  ['', undefined],
])('the next link of %s is %s', (header, expected) => {
  expect(nextLink(header)).toBe(expected);
});

test('no title and no other link hides the next one', () => {
  const link = fc.record({ url: fc.webUrl({ withQueryParameters: true }), title: fc.string() });
  const write = ({ url, title }, rel) => `<${url}>; title="${title.replace(/["\\]/g, '\\$&')}"; rel="${rel}"`;
  const isFound = (before, next, after) =>
    nextLink([...before.map((each) => write(each, 'prev')), write(next, 'next'), write(after, 'last')].join(', ')) ===
    next.url;
  fc.assert(fc.property(fc.array(link, { maxLength: 3 }), link, link, isFound), { seed: 8 });
});
