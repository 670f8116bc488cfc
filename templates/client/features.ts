/** Which parts of the transport a description needs, so that a bundle holds no others. */
import type { Features } from '../runtime/client/contracts/call.js';
import type { ApiFacts, OperationDescription } from '../runtime/client/contracts/description.js';
import { quote, RUNTIME } from '../source-text.js';
import { WIRE_FEATURES } from './describe-wire.js';

export type Facts = Omit<ApiFacts, 'operations'>;

/** The file under runtime/client/ that exports a feature, and whether an operation needs it. */
export type FeatureSource = [file: string, isNeeded: (operation: Partial<OperationDescription>, api: Facts) => unknown];

const PAGING_STYLES = 'paging/paging-styles';

const SOURCES: Partial<Record<keyof Features, FeatureSource>> = {
  accessToken: ['oauth/access-token', (_, { schemes }) => Object.values(schemes).some(({ flow }) => flow)],
  cappedStep: [PAGING_STYLES, ({ paging }) => paging?.style === 'capped'],
  cursorStep: [PAGING_STYLES, ({ paging }) => paging?.style === 'cursor' && !paging.step],
  fillServerUrl: ['request/server-url', (operation, api) => operation.serverTemplate ?? api.serverTemplate],
  itemStep: [PAGING_STYLES, ({ paging }) => paging?.step === 'item'],
  offsetStep: [PAGING_STYLES, ({ paging }) => paging?.style === 'offset'],
  onlyList: ['paging/only-list', ({ paging }) => paging?.isGuess],
  openEnvelope: ['reply/envelope', ({ envelope }) => envelope],
  pageStep: [PAGING_STYLES, ({ paging }) => paging?.style === 'page'],
  paginate: ['paging/paging', ({ paging }) => paging],
  placeCredential: ['request/api-keys', (_, { schemes }) => Object.values(schemes).some((scheme) => scheme.in)],
  putKeyInBody: ['key-in-body', ({ keyed }, { idempotency }) => keyed && idempotency?.field],
  signRequest: ['request/signing', ({ signature }) => signature],
  tokenForm: ['oauth/token-form', (_, { schemes }) => Object.values(schemes).some(({ flow }) => flow?.form)],
  urlStep: ['paging/url-step', ({ paging }) => paging?.step === 'url'],
  warnOfOldVersion: ['reply/versions', (_, { versioning }) => versioning?.deprecatedHeader],
  watchWrite: ['recovery/lookup', ({ lookup }) => lookup],
  ...WIRE_FEATURES,
};

export function featuresOf(api: Facts, operations: Partial<OperationDescription>[]): (keyof Features)[] {
  return Object.entries(SOURCES)
    .filter(([, [, isNeeded]]) => operations.some((operation) => isNeeded(operation, api)))
    .map(([name]) => name as keyof Features);
}

export function featureImports({ schemes }: Facts, features: (keyof Features)[]): string[] {
  const hasApiKey = Object.values(schemes).some(({ name }) => name !== undefined);
  return features.map((name) => {
    const imported = name === 'placeCredential' && !hasApiKey ? `placeBasic as ${name}` : name;
    return `import { ${imported} } from ${quote(`${RUNTIME}/client/${SOURCES[name]?.[0]}.js`)};`;
  });
}
