export const IDENTIFIER = /^[A-Za-z_$][\w$]*$/;

/** Words that can name neither a type nor an exported constant, and names that generated modules use themselves. */
export const RESERVED_TYPE_NAMES: ReadonlySet<string> = new Set(
  `abstract any arguments as asserts await bigint boolean break case catch class const continue debugger declare default
  delete do else enum eval export extends false finally for function globalThis if implements import in infer instanceof
  interface intrinsic keyof let never new null number object of package private protected public readonly return static
  string super switch symbol this throw true try type typeof undefined unique unknown var void while with yield
  $ __proto__ __esModule exports require then operationChecks`.split(/\s+/),
);

/** The client's own method, and names that would change how JavaScript treats the client or the handlers. */
export const RESERVED_METHOD_NAMES: ReadonlySet<string> = new Set([
  'request',
  'then',
  'toJSON',
  ...Object.getOwnPropertyNames(Object.prototype),
]);

function words(text: string): string[] {
  return text
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .split(/[^A-Za-z0-9]+/)
    .filter(Boolean);
}

export function pascalCase(text: string): string {
  return words(text)
    .map((word) => word.charAt(0).toUpperCase() + word.slice(1))
    .join('');
}

export function camelCase(text: string): string {
  const name = pascalCase(text);
  return name.charAt(0).toLowerCase() + name.slice(1);
}

/** `GET /orders/{id}` is `getOrdersById`. */
export function nameFromRoute(method: string, path: string): string {
  return camelCase(`${method.toLowerCase()} ${path.replaceAll('{', ' by ')}`);
}

/** Hands out identifiers, each once. */
export class NamePool {
  private readonly taken = new Set<string>();
  private readonly lastNumbers = new Map<string, number>();

  /** @param filler Completes a name that is empty, reserved or starts with a digit. */
  constructor(
    private readonly reserved: ReadonlySet<string>,
    private readonly convert: (text: string) => string,
    private readonly filler: string,
  ) {}

  /** Legal names go first and keep their spelling, so that a converted name never takes one. */
  claimAll(wanted: string[]): string[] {
    const kept = wanted.map((name) => (this.isFree(name) ? this.take(name) : undefined));
    return wanted.map((name, index) => kept[index] ?? this.claim(name));
  }

  claim(wanted: string): string {
    let base = IDENTIFIER.test(wanted) && !this.reserved.has(wanted) ? wanted : this.convert(wanted);
    if (!IDENTIFIER.test(base)) base = this.filler + base;
    if (this.reserved.has(base)) base += pascalCase(this.filler);
    let name = base;
    while (!this.isFree(name)) {
      const number = (this.lastNumbers.get(base) ?? 1) + 1;
      this.lastNumbers.set(base, number);
      name = `${base}${number}`;
    }
    return this.take(name);
  }

  private isFree(name: string): boolean {
    return IDENTIFIER.test(name) && !this.reserved.has(name) && !this.taken.has(name);
  }

  private take(name: string): string {
    this.taken.add(name);
    return name;
  }
}
