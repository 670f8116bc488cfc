import type { Api, Operation } from '../../model/types.js';
import { curlSample } from './curl.js';
import { sampleRequest } from './request.js';
import { clientSample, type ImportPath, packagedPath } from './typescript.js';

/** An entry of `x-codeSamples`. */
export interface CodeSample {
  lang: 'Shell' | 'TypeScript';
  label: string;
  source: string;
}

export function operationSamples(api: Api, operation: Operation, importPath: ImportPath = packagedPath(api.name)): CodeSample[] {
  const request = sampleRequest(api, operation);
  const { signature } = operation;
  const samples: CodeSample[] = [
    { lang: 'Shell', label: 'curl', source: curlSample(request, signature?.required ? signature : undefined) },
  ];
  const module = importPath('client');
  if (module) samples.push({ lang: 'TypeScript', label: 'TypeScript', source: clientSample(request, module) });
  if (signature && !signature.required) {
    samples.push({ lang: 'Shell', label: 'curl, signed', source: curlSample(request, signature) });
  }
  return samples;
}
