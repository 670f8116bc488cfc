import { createHash } from 'node:crypto';
import { _, type Code, CodeGen, Name } from 'ajv/dist/2020.js';
import { quote } from '../../templates/source-text.js';
import { ValueScope, type ValueScopeName } from './ajv-internals.js';
import type { HelperName } from './helpers.js';

/** Ajv's code builder for one function. It notes what the function needs from the module around it. */
export class CodeWriter extends CodeGen {
  /** Helpers, constants and other functions, by name. */
  readonly uses = new Set<string>();
  /** The expression of each constant. */
  readonly constants = new Map<string, string>();

  constructor() {
    super(new ValueScope({ scope: {} }), { lines: true });
  }

  use(name: string): Name {
    this.uses.add(name);
    return new Name(name);
  }

  helper(name: HelperName): Name {
    return this.use(name);
  }

  /** A value made once for the module. Its name comes from its text, so a change elsewhere does not rename it. */
  constant(prefix: string, expression: Code | string): Name {
    const name = `${prefix}_${createHash('sha256').update(String(expression)).digest('hex').slice(0, 12)}`;
    this.constants.set(name, String(expression));
    return this.use(name);
  }

  pattern({ source, flags }: RegExp): Name {
    return this.constant('pattern', `new RegExp(${quote(source)}, ${quote(flags)})`);
  }

  /** Ajv asks for outside values here, and would load some of them with `require`. */
  override scopeValue(_prefix: unknown, { ref }: { ref: unknown }): ValueScopeName {
    if (ref instanceof RegExp) return this.pattern(ref) as ValueScopeName;
    if (ref === Object.prototype.hasOwnProperty)
      return this.constant('hasOwn', 'Object.prototype.hasOwnProperty') as ValueScopeName;
    throw new Error(`Ajv asked for a value that generated code does not have: ${String(ref)}`);
  }

  /** A property set to `undefined` is absent, as it will be on the wire. */
  override forIn(prefix: Name | string, fields: Code, body: (key: Name) => void): CodeGen {
    return super.forIn(prefix, fields, (key) => this.if(_`${fields}[${key}] !== undefined`, () => body(key)));
  }
}
