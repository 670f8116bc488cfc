import type { Api, Operation } from '../../model/types.js';
import { DocumentError } from '../../support/input-error.js';
import { curlSample } from './curl.js';
import { sampleRequest } from './request.js';
import { clientSample, type ImportPath, packagedPath } from './typescript.js';

/** An entry of `x-codeSamples`. */
export interface CodeSample {
  lang: 'Shell' | 'TypeScript';
  label: string;
  source: string;
}

export function operationSamples(
  api: Api,
  operation: Operation,
  importPath: ImportPath = packagedPath(api.name),
): CodeSample[] {
  const request = sampleRequest(api, operation);
  const { signature } = operation;
  const module = importPath('client');
  const curl = (label: string, signed?: typeof signature): CodeSample[] => {
    try {
      return [{ lang: 'Shell', label, source: curlSample(request, signed) }];
    } catch (error) {
      // A request that a shell cannot make, such as a signed upload, goes without that sample.
      if (error instanceof DocumentError) return [];
      throw error;
    }
  };
  return [
    ...curl('curl', signature?.required ? signature : undefined),
    ...(module ? [{ lang: 'TypeScript', label: 'TypeScript', source: clientSample(request, module) } as const] : []),
    ...(signature && !signature.required ? curl('curl, signed', signature) : []),
  ];
}
