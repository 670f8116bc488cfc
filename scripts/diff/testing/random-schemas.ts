import { ref } from './compare.js';

const NAMES = ['a', 'b'];
const SCALARS = [null, true, false, -1, 0, 1, 2, 3, 4, 6, 0.5, 1.5, 2.25, '', 'a', 'b', 'ab', 'ba', 'abc', '1', 'a1'];
const TYPES = ['string', 'integer', 'number', 'boolean', 'null', 'array'];
const PATTERNS = ['^a', 'b$', '^[ab]+$', '^[a-c]*$', '\\d', '^(a|ab)$', '^.{2}$', '.*', '^(?!a)'];

/**
 * Makes, changes and rewrites schemas, all from one seed. Every object schema declares the same names, so the
 * assumption that undeclared fields are not sent never applies, and each verdict must hold for every value.
 */
export function schemaMaker(seed) {
  let state = seed * 7919 + 1;
  const below = (count) => {
    state = (state * 48_271) % 2_147_483_647;
    return Math.floor(state / 7) % count;
  };
  const oneOf = (list) => list[below(list.length)];
  const some = (list, most) => [...new Set(Array.from({ length: 1 + below(most) }, () => oneOf(list)))];
  const plain = () => oneOf(LEAVES)();

  const LEAVES = [
    () => ({ type: some(TYPES, 2) }),
    () => ({ enum: some(SCALARS, 4) }),
    () => ({ const: oneOf(SCALARS) }),
    () => ({ type: 'string', [oneOf(['minLength', 'maxLength'])]: below(4) }),
    () => ({ type: 'string', pattern: oneOf(PATTERNS) }),
    () => ({ type: oneOf(['integer', 'number']), [oneOf(['minimum', 'exclusiveMinimum'])]: below(5) / 2 }),
    () => ({ type: oneOf(['integer', 'number']), [oneOf(['maximum', 'exclusiveMaximum'])]: below(7) / 2 }),
    () => ({ type: 'number', multipleOf: oneOf([0.5, 1, 2, 3]) }),
  ];
  const objectRule = () =>
    oneOf([
      {},
      { required: some(NAMES, 2) },
      { required: some(NAMES, 1), additionalProperties: false },
      { additionalProperties: plain() },
      { unevaluatedProperties: false },
      { patternProperties: { '^x': plain() } },
      { propertyNames: { maxLength: 1 } },
      { dependentRequired: { a: ['b'] } },
      { dependentSchemas: { b: { required: ['a'] } } },
      { [oneOf(['minProperties', 'maxProperties'])]: below(3) },
    ]);
  const arrayRule = () =>
    oneOf([
      {},
      { [oneOf(['minItems', 'maxItems'])]: below(3) },
      { uniqueItems: true },
      { prefixItems: [plain()] },
      { contains: plain(), [oneOf(['minContains', 'maxContains'])]: 1 + below(2) },
    ]);

  function make(depth = 2) {
    if (depth === 0 || below(6) === 0) return plain();
    const inner = () => make(depth - 1);
    const object = () => ({ type: 'object', properties: { a: inner(), b: inner() }, ...objectRule() });
    return oneOf([
      object,
      object,
      () => ({ type: 'array', items: inner(), ...arrayRule() }),
      () => ({ anyOf: [inner(), inner()] }),
      () => ({ allOf: [inner(), inner()] }),
      () => ({ oneOf: [plain(), inner()] }),
      () => ({ type: some(TYPES, 3), not: plain() }),
      // biome-ignore lint/suspicious/noThenProperty: it is a JSON Schema keyword
      () => ({ type: some(TYPES, 3), if: plain(), then: plain(), else: plain() }),
    ])();
  }

  /** A copy with `change` applied to one schema in it. */
  function somewhere(schema, change) {
    const copy = { root: structuredClone(schema) };
    const places = [[copy, 'root']];
    for (const [holder, key] of places) {
      const node = holder[key];
      for (const one of ['items', 'not', 'then', 'contains']) if (node[one]) places.push([node, one]);
      for (const many of [node.properties, node.anyOf, node.allOf, node.oneOf])
        places.push(...Object.keys(many ?? {}).map((name) => [many, name]));
    }
    const [holder, key] = oneOf(places);
    holder[key] = change(holder[key]);
    return copy.root;
  }

  const mutate = (schema) =>
    somewhere(schema, (node) => {
      const { properties, type, items } = node;
      if (properties) return { type, properties, ...objectRule() };
      if (items) return { type, items, ...arrayRule() };
      return oneOf([plain(), { ...node, ...plain() }, { anyOf: [node, plain()] }, { allOf: [node, plain()] }]);
    });

  function rewrite(schema) {
    const $defs = {};
    const spellings = (node) => {
      const { type, enum: values, const: value, properties, required, ...rest } = node;
      const isSimple = Object.keys(rest).length === 0;
      const name = `Part${Object.keys($defs).length}`;
      return [
        () => ({ allOf: [node], description: 'Words' }),
        () => ({ anyOf: [node] }),
        () => Object.assign($defs, { [name]: node }) && ref(name),
        Array.isArray(type) && (() => ({ anyOf: type.map((each) => ({ ...node, type: each })) })),
        values && (() => ({ ...node, enum: values.toReversed() })),
        values &&
          !type &&
          isSimple &&
          value === undefined &&
          (() => ({ oneOf: values.map((each) => ({ const: each })) })),
        value !== undefined && !values && (() => ({ ...node, const: undefined, enum: [value] })),
        node.anyOf && (() => ({ ...node, anyOf: node.anyOf.toReversed() })),
        node.oneOf && (() => ({ ...node, oneOf: node.oneOf.toReversed() })),
        type === 'integer' && node.multipleOf === undefined && (() => ({ ...node, type: 'number', multipleOf: 1 })),
        properties &&
          isSimple &&
          (() => ({ required, allOf: NAMES.map((each) => ({ type, properties: { [each]: properties[each] } })) })),
      ].filter(Boolean);
    };
    let result = schema;
    for (let round = 0; round < 3; round++)
      result = JSON.parse(JSON.stringify(somewhere(result, (node) => oneOf(spellings(node).slice(below(2) * -2))())));
    return { ...result, $defs };
  }

  function value(depth = 2) {
    const kind = depth === 0 ? 0 : below(4);
    if (kind === 0) return oneOf(SCALARS);
    const inner = () => value(below(depth));
    if (kind === 1) return Array.from({ length: below(4) }, inner);
    return Object.fromEntries(
      [...NAMES, ...NAMES, oneOf(['x1', 'c'])].flatMap((name) => (below(5) < 2 ? [[name, inner()]] : [])),
    );
  }

  return { make, mutate, rewrite, values: (count) => [...SCALARS, ...Array.from({ length: count }, () => value())] };
}
