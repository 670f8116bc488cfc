import type { Operation } from '../../scripts/model/types.js';
import { setOwn, setValueAt, valueAt } from '../../templates/runtime/values/pointer.js';
import type { Draft } from '../http/draft.js';
import { isPublic } from '../http/keyring.js';
import { type Exchange, succeeded } from '../http/read-reply.js';
import type { Session } from '../http/session.js';
import { pathNames, pathValues, resourceWrittenBy } from '../inference/resources.js';
import { offersIn, type Source, sourcesOf } from '../inference/sources.js';
import { ignoreSkip, Skip } from '../run/verdicts.js';
import type { Made } from '../safety/ledger.js';
import { narrowToOwnRecord } from '../safety/narrowing.js';
import { exampleDraft } from './examples.js';
import { addPreconditions } from './preconditions.js';
import { firstRecipe, type Recipe, recipesFor } from './recipes.js';
import { agreeWith, type Found, placesFor, preferredSources, referTo } from './source-rules.js';

export interface DraftOptions {
  /** The name of a request example; the first by default. */
  example?: string;
  /** Keep the example's references and addresses, in place of new ones. */
  verbatim?: boolean;
  /** Changes to the recipe that has worked. */
  recipe?: Partial<Recipe>;
  /** The first values of the path, in place of looking for records. */
  ids?: unknown[];
  /** The record that the body's first foreign key of its kind is to name. */
  referring?: Pick<Made, 'resource' | 'ids'>;
}

// Statuses with which a server says that another request might do.
const WORTH_ANOTHER = [400, 402, 404, 409, 412, 422, 500];

/** Builds valid requests: the spec's examples, with the ids of real records and values never used before. */
export class Inputs {
  private readonly recipes = new Map<Operation, Recipe>();
  private readonly found = new Map<string, Found>();
  private readonly used = new Set<string>();
  private readonly resolving = new Set<Operation>();
  private seen = 0;

  /** @param account Whose credentials the requests carry. */
  constructor(
    readonly session: Session,
    private readonly account: 'usual' | 'stranger' = 'usual',
  ) {}

  /** The spec's example alone, with no request sent. */
  example(operation: Operation, options: DraftOptions = {}): Draft {
    const draft = exampleDraft(this.session, operation, this.recipeOf(operation, options), options.example);
    if (this.account === 'usual' || isPublic(operation)) return draft;
    const credentials = this.session.keyring.stranger(operation);
    if (!credentials) throw new Skip(`the other account has no credential for ${operation.name}`);
    return { ...draft, credentials };
  }

  /** May call other operations to find or make records. Throws `Skip` when there is none to be had. */
  async draft(operation: Operation, options: DraftOptions = {}): Promise<Draft> {
    if (this.resolving.has(operation)) throw new Skip(`the input sources of ${operation.name} form a loop`);
    const draft = this.example(operation, options);
    this.resolving.add(operation);
    try {
      await this.nameRecords(draft, this.recipeOf(operation, options), options.ids ?? []);
      if (options.referring) referTo(this.session, draft, options.referring);
      return await narrowToOwnRecord(this, await addPreconditions(this, draft));
    } finally {
      this.resolving.delete(operation);
    }
  }

  /** Sends a valid request. The first time, recipes are tried until one works twice; if none does, the first refusal is given. */
  async send(operation: Operation, options: DraftOptions = {}): Promise<Exchange> {
    const { session } = this;
    const attempt = async (recipe?: Recipe): Promise<Exchange> =>
      session.send(await this.draft(operation, { ...options, recipe: { ...recipe, ...options.recipe } }));
    if (this.recipes.has(operation) || options.ids || options.referring) return attempt();
    const mayClash = operation.writes && operation.body && !operation.destructive && !session.target.renew;
    let best: { recipe: Recipe; exchange: Exchange } | undefined;
    for (const recipe of recipesFor(session.api, operation)) {
      const exchange = best ? await attempt(recipe).catch(ignoreSkip) : await attempt(recipe);
      if (!exchange) continue;
      const works = succeeded(exchange);
      const lasts = works && (!mayClash || succeeded((await attempt(recipe).catch(ignoreSkip)) ?? exchange));
      if (!best || lasts || (works && !succeeded(best.exchange))) best = { recipe, exchange };
      // The address that we made new may have had to be a known one, as in a sign-in.
      const isSignIn = exchange.status === 401 && exchange.draft.body !== undefined;
      if (lasts || !(works || isSignIn || WORTH_ANOTHER.includes(exchange.status))) break;
    }
    const { recipe, exchange } = best as NonNullable<typeof best>;
    this.recipes.set(operation, recipe);
    return exchange;
  }

  /** Makes the next draft take other records. */
  moveOn(): void {
    this.found.clear();
  }

  private recipeOf(operation: Operation, { recipe, verbatim }: DraftOptions): Recipe {
    const usual = this.recipes.get(operation) ?? firstRecipe(this.session.api, operation);
    return { ...usual, ...recipe, ...(verbatim && { fresh: 'none' }) };
  }

  private async nameRecords(draft: Draft, recipe: Recipe, ids: unknown[]): Promise<void> {
    const { api } = this.session;
    const { operation } = draft;
    const names = pathNames(operation);
    const settled = new Set(names.slice(0, ids.length));
    for (const [index, name] of [...settled].entries()) setOwn(draft.path, name, ids[index]);
    const records: Found[] = [];
    // The last id of a path goes first, since it belongs with certain ids before it.
    const rank = ([first]: Source[]): number => (first?.in === 'path' ? -1 - names.indexOf(first.name) : 0);
    for (const sources of sourcesOf(api, operation).toSorted((a, b) => rank(a) - rank(b))) {
      const source = sources[0] as Source;
      if (source.in === 'path' && settled.has(source.name)) continue;
      for (const { name, isNeeded } of placesFor(api, draft, source, recipe)) {
        const finding = this.resolve(operation, name, sources, recipe, source.in === 'path' ? ids : []);
        const found = await (isNeeded ? finding : finding.catch(ignoreSkip));
        if (found) records.push(found);
        if (source.in === 'body') draft.body = setValueAt(draft.body, name, found?.value);
        else setOwn(draft[source.in], name, found?.value);
        if (source.in !== 'path') continue;
        for (const [index, id] of (found?.parents ?? []).entries()) {
          if (settled.has(names[index] as string)) continue;
          settled.add(names[index] as string);
          setOwn(draft.path, names[index] as string, id);
        }
      }
    }
    agreeWith(api, draft, records);
    const written = resourceWrittenBy(api, operation);
    if (written?.updates.includes(operation) && valueAt(draft.body, written.id) !== undefined)
      setValueAt(draft.body, written.id, pathValues(draft).at(-1));
  }

  private async resolve(
    operation: Operation,
    place: string,
    sources: Source[],
    recipe: Recipe,
    ids: unknown[],
  ): Promise<Found> {
    const { exchanges } = this.session;
    // A write may have used a record up, so the ids found before it are not used again.
    if (exchanges.slice(this.seen).some(({ draft, status }) => draft.operation.writes && status < 300)) this.moveOn();
    const key = `${operation.name} ${sources[0]?.in} ${place}`;
    const variant = `${key} ${recipe.own} ${recipe.steps?.map(({ name }) => name)} ${ids}`;
    let found = this.found.get(variant);
    let reason: Skip | undefined;
    for (const source of found ? [] : preferredSources(this.session, operation, sources, recipe)) {
      found ??= await this.find(source, key, recipe, ids).catch((error: unknown) => {
        reason ??= error as Skip;
        return ignoreSkip(error);
      });
    }
    this.seen = exchanges.length;
    if (!found)
      throw (
        reason ??
        new Skip(`its ${place} would name a record that this run did not make, and --allow-destructive was not given`)
      );
    this.found.set(variant, found);
    return found;
  }

  private async find(source: Source, key: string, { steps = [] }: Recipe, ids: unknown[]): Promise<Found> {
    const { from, example, name, resource } = source;
    const forbidden = this.session.forbids(from);
    if (forbidden) throw new Skip(`${name} comes from ${from.name}, but ${forbidden}`);
    const options = { example, ids: ids.length > 0 ? ids : undefined };
    const exchange = await (from.paging ? this.list(from, options) : this.send(from, options));
    if (!succeeded(exchange)) throw new Skip(`${name} comes from ${from.name}, which answered ${exchange.status}`);

    const offers = offersIn(source, exchange);
    const unused = offers.filter(({ value }) => !this.used.has(`${key} ${value}`));
    const offer = this.session.random.pick(unused.length > 0 ? unused : offers);
    if (!offer) throw new Skip(`${from.name} gave no record to take ${name} from`);
    this.used.add(`${key} ${offer.value}`);
    const parents = source.by === 'path' && resource?.route.includes('{') ? pathValues(exchange.draft) : [];
    for (const step of steps.filter((each) => source.makes && resource?.actions.includes(each)))
      await this.send(step, { ids: [...parents, valueAt(offer.record, resource?.id ?? '') ?? offer.value] });
    return { ...offer, parents, source };
  }

  /** Reads the first page of a list, at its largest. */
  async list(operation: Operation, options: DraftOptions = {}): Promise<Exchange> {
    const draft = await this.draft(operation, options);
    const { limitParam, maxLimit } = operation.paging ?? {};
    if (limitParam && maxLimit) draft.query[limitParam] = Math.min(maxLimit, 200);
    return this.session.send(draft);
  }
}
