import { readContents } from '../model/content.js';
import type { Endpoint, Parameter } from '../model/types.js';
import { inNew, inOld, matchBy, type Pair, pick, type Side } from './change.js';
import { compareContents } from './contents.js';
import { differences } from './declarations.js';
import type { Exchange } from './exchange.js';

const title = (parameter: Parameter): string => `${parameter.in} parameter \`${parameter.name}\``;

const identity = ({ in: location, name }: Parameter): string =>
  `${location} ${location === 'header' ? name.toLowerCase() : name}`;

/** Judges parameters and a body as the generated code meets them: a name that goes no longer compiles. */
export function compareInputs(endpoints: Pair<Endpoint>, exchange: Exchange): void {
  const { removed, added, kept } = matchBy(
    pick(endpoints, ({ parameters }) => parameters),
    identity,
  );
  for (const parameter of removed) exchange.removed(`The ${title(parameter)}`, 'parameter-removed', parameter.pointer);
  for (const parameter of added) {
    const message = `The ${parameter.required ? 'required' : 'optional'} ${title(parameter)} was added.`;
    const breaks = parameter.required && exchange.direction === 'request';
    exchange.report(breaks ? 'breaking' : 'compatible', 'parameter-added', message, inNew(parameter.pointer));
  }
  for (const parameters of kept) compareParameter(parameters, exchange);
  compareBodies(endpoints, exchange);
}

function compareParameter(parameters: Pair<Parameter>, exchange: Exchange): void {
  const { before, after } = parameters;
  const subject = `The ${title(after)}`;
  const at = inNew(after.pointer);
  if (exchange.direction === 'response' && before.required && !after.required)
    exchange.report('breaking', 'parameter-removed', `${subject} is no longer always sent.`, inOld(before.pointer));
  else
    exchange.required(
      subject,
      'parameter',
      pick(parameters, ({ required }) => required),
      at,
    );
  exchange.deprecation(
    subject,
    pick(parameters, ({ pointer }) => pointer),
  );

  const nodeOf = (side: Side) => exchange.node(side, parameters[side].pointer);
  const isPlain = exchange.isScalar(before.schema);
  const wireOf = (side: Side): object => {
    const { style, explode, allowReserved, json } = parameters[side];
    // A plain value is written alike whether exploded or not, and a server that starts to allow more harms nobody.
    const mayBeEmpty =
      nodeOf('before').flag('allowEmptyValue') === true && nodeOf(side).flag('allowEmptyValue') === true;
    return {
      style,
      explode: isPlain || explode,
      allowReserved: before.allowReserved && allowReserved,
      json,
      allowEmptyValue: mayBeEmpty,
    };
  };
  const found = differences(wireOf('before'), wireOf('after'));
  if (found.length > 0)
    exchange.report(
      'breaking',
      'parameter-serialization-changed',
      `${subject} is written another way: ${found.join('; ')}.`,
      at,
    );
  exchange.compare(`the ${title(after)}`, {
    before: exchange.schemaOf(nodeOf('before')),
    after: exchange.schemaOf(nodeOf('after')),
  });
}

/** The bodies are read from the document, since the model leaves out one that `fetch` cannot send. */
function compareBodies(endpoints: Pair<Endpoint>, exchange: Exchange): void {
  const bodyOf = (side: Side) => exchange.node(side, `${endpoints[side].pointer}/requestBody`);
  const bodies = { before: bodyOf('before'), after: bodyOf('after') };
  const contents = pick(bodies, (body) => readContents(body, () => {}));
  const required = pick(bodies, (body) => body.flag('required') === true);
  const at = inNew(bodies.after.pointer);
  if (contents.before.length === 0) {
    const impact = required.after && exchange.direction === 'request' ? 'breaking' : 'compatible';
    const message = `${required.after ? 'A required' : 'An optional'} body was added.`;
    if (contents.after.length > 0) exchange.report(impact, 'request-body-added', message, at);
  } else if (contents.after.length === 0) {
    exchange.report('breaking', 'request-body-removed', 'The request body was removed.', inOld(bodies.before.pointer));
  } else {
    exchange.required('The request body', 'request-body', required, at);
    compareContents('the request body', contents, exchange);
  }
}
