import { _, type Name } from 'ajv/dist/2020.js';
import { trackEvaluated } from './evaluated.js';
import { declareFields } from './objects.js';
import { FAULTS, type Keyword, report, reportIf, writerOf } from './report.js';
import { equalsAny } from './values.js';
import { describeChoice, describeOverlap } from './wording.js';

/** A `$ref`. Functions are called by name, so each is compiled once and in any order. */
const call: Keyword = {
  keyword: 'call',
  code(cxt) {
    const writer = writerOf(cxt);
    const found = writer.const('found', _`${writer.use(cxt.schema)}(${cxt.data})`);
    writer.if(found, () =>
      writer.assign(FAULTS, _`${writer.helper('nest')}(${FAULTS}, ${cxt.it.errorPath}, ${found})`),
    );
  },
};

/** Keeps each branch's faults apart, where Ajv would report those of all branches as if each were meant. */
const union = (keyword: 'anyOf' | 'oneOf'): Keyword => ({
  keyword,
  code(cxt) {
    const { gen, it } = cxt;
    trackEvaluated(cxt);
    const before = gen.const('before', FAULTS);
    const passed = gen.let('passed', 0);
    const mayStopEarly = keyword === 'anyOf' && !it.opts.unevaluated;
    const outcomes = (cxt.schema as unknown[]).map((_branch, schemaProp) => {
      const outcome = gen.let('branch', 0);
      gen.if(mayStopEarly ? _`!${passed}` : true, () => {
        const valid = gen.name('valid');
        gen.assign(FAULTS, 0);
        cxt.mergeValidEvaluated(cxt.subschema({ keyword, schemaProp }, valid), valid);
        gen.assign(outcome, FAULTS).if(valid, _`${passed}++`);
      });
      return outcome;
    });
    gen.assign(FAULTS, before);

    const list = outcomes.slice(1).reduce((code, outcome) => _`${code}, ${outcome}`, _`${outcomes[0] as Name}`);
    const explain = _`${writerOf(cxt).helper('failUnion')}(${FAULTS}, ${it.errorPath}, ${keyword}, [${list}])`;
    gen.if(_`!${passed}`, () => gen.assign(FAULTS, explain));
    if (keyword === 'anyOf') return;
    gen.if(_`${passed} > 1`, () => report(cxt, { message: describeOverlap(cxt.schema) }));
  },
});

/** A union with a discriminator: the tag chooses one of the sibling `branches`, and no other is tried. Ajv's has no `mapping`. */
const tagged: Keyword = {
  keyword: 'tagged',
  code(cxt) {
    const { gen } = cxt;
    const { property, nullable, tags }: { property: string; nullable: boolean; tags: string[][] } = cxt.schema;
    trackEvaluated(cxt);
    const fields = declareFields(cxt);
    const tag = gen.const(
      'tag',
      _`${fields} && Object.hasOwn(${fields}, ${property}) ? ${fields}[${property}] : undefined`,
    );

    gen.if(_`!${fields}`);
    reportIf(cxt, nullable ? _`${cxt.data} !== null` : _`true`, { keyword: 'type', message: 'must be an object' });
    gen.elseIf(_`${tag} === undefined`);
    report(cxt, { keyword: 'required', message: 'is required', property });
    tags.forEach((values, schemaProp) => {
      gen.elseIf(equalsAny(cxt, values, tag));
      cxt.mergeEvaluated(cxt.subschema({ keyword: 'branches', schemaProp }, gen.name('valid')));
    });
    gen.else();
    report(cxt, { keyword: 'enum', message: describeChoice(tags.flat()), property });
    gen.endIf();
  },
};

/** Ajv's own forgets what an `if` with no `then` evaluated, and adds a fault that says only that `then` failed. */
const condition: Keyword = {
  keyword: 'if',
  code(cxt) {
    const { gen, parentSchema } = cxt;
    const apply = (keyword: string) => (): void => {
      if (parentSchema[keyword]) cxt.mergeEvaluated(cxt.subschema({ keyword }, gen.name('valid')));
    };
    trackEvaluated(cxt);
    const before = gen.const('before', FAULTS);
    const holds = gen.name('valid');
    cxt.mergeValidEvaluated(cxt.subschema({ keyword: 'if' }, holds), holds);
    gen.assign(FAULTS, before).if(holds, apply('then'), apply('else'));
  },
};

export const BRANCH_KEYWORDS: Keyword[] = [call, union('anyOf'), union('oneOf'), tagged, condition];
