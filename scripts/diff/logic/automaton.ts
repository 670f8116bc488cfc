/** Adds a part of a pattern in front of the state `next`, and gives its first state. */
type Part = (next: number) => number;

interface State {
  /** What it reads, or the end of the text that it stands at. With neither it is passed freely. */
  reads?: RegExp;
  anchor?: string;
  next: number[];
}

const MATCHED = 0;
const MAX_STATES = 5000;
const TOKEN =
  /\((?:\?(?:<\w+>|<?.))?|\[(?:\\.|[^\\\]])*\]|\\(?:u\{\w+\}|u\w{4}|x\w\w|c\w|.)|(?:[*+?]|\{\d+,?\d*\})\??|./gsu;
/** Look-arounds, back-references, word edges, Unicode properties and halves of a surrogate pair. */
const UNSUPPORTED = /^(?:\(\?(?!:|<\w+>)|\\[1-9kbB]|.*\\[pP]|.*\\u[dD][89a-fA-F])/s;
const REPEAT = /^(?:([*+?])|\{(\d+)(,?)(\d*)\})\??$/;

class TooLarge extends Error {}

/** A pattern as a machine that reads one character at a time, so that two patterns can be run side by side. */
export class Automaton {
  private readonly states: State[] = [{ next: [] }];
  private readonly first: number;
  /** Each kind of character that it tells apart. */
  readonly classes: RegExp[] = [];

  /** Gives `undefined` for a pattern that is no regular language, or too large. */
  static of(pattern: RegExp): Automaton | undefined {
    const tokens: string[] = pattern.source.match(TOKEN) ?? [];
    try {
      return tokens.some((token) => UNSUPPORTED.test(token)) ? undefined : new Automaton(tokens, pattern.flags);
    } catch (error) {
      if (error instanceof TooLarge || error instanceof SyntaxError) return undefined;
      throw error;
    }
  }

  private constructor(
    private readonly tokens: string[],
    private readonly flags: string,
  ) {
    this.first = this.readChoice()(MATCHED);
  }

  start(): number[] {
    return this.spread([this.first], ['^']);
  }

  /** A pattern may match anywhere, so it starts afresh at each character, and a match is final. */
  advance(current: number[], character: string): number[] {
    if (current[0] === MATCHED) return current;
    const moved = current.map((id) => this.states[id] as State).filter(({ reads }) => reads?.test(character));
    return this.spread([this.first, ...moved.flatMap(({ next }) => next)], []);
  }

  matches(current: number[], isEmpty: boolean): boolean {
    return this.spread(current, isEmpty ? ['^', '$'] : ['$'])[0] === MATCHED;
  }

  private spread(ids: number[], anchors: string[]): number[] {
    const reached = new Set(ids);
    for (const id of reached) {
      const { reads, anchor, next } = this.states[id] as State;
      if (!reads && (!anchor || anchors.includes(anchor))) for (const each of next) reached.add(each);
    }
    return reached.has(MATCHED) ? [MATCHED] : [...reached].sort((a, b) => a - b);
  }

  private add(state: State): number {
    if (this.states.length >= MAX_STATES) throw new TooLarge();
    return this.states.push(state) - 1;
  }

  private readChoice(): Part {
    const options: Part[][] = [[]];
    for (let token = this.tokens.shift(); token !== undefined && token !== ')'; token = this.tokens.shift()) {
      if (token === '|') options.push([]);
      else options.at(-1)?.push(this.readRepeat(this.readSingle(token)));
    }
    return (next) => this.add({ next: options.map((parts) => parts.reduceRight((id, part) => part(id), next)) });
  }

  private readSingle(token: string): Part {
    if (token.startsWith('(')) return this.readChoice();
    if (token === '^' || token === '$') return (next) => this.add({ anchor: token, next: [next] });
    const reads = new RegExp(`^${token}$`, this.flags);
    this.classes.push(reads);
    return (next) => this.add({ reads, next: [next] });
  }

  private readRepeat(part: Part): Part {
    const [token, sign, from, comma, to] = REPEAT.exec(this.tokens[0] ?? '') ?? [];
    if (token === undefined) return part;
    this.tokens.shift();
    const least = sign ? Number(sign === '+') : Number(from);
    const most = sign === '?' ? 1 : sign || (comma && !to) ? Infinity : Number(to || from);
    return (next) => {
      let id = next;
      if (most === Infinity) {
        const loop: State = { next: [next] };
        id = this.add(loop);
        loop.next.push(part(id));
      } else for (let count = least; count < most; count++) id = this.add({ next: [part(id), next] });
      for (let count = 0; count < least; count++) id = part(id);
      return id;
    };
  }
}
