import type { Api, Operation } from '../../model/types.js';
import { curlSample } from './curl.js';
import { phpSample } from './php.js';
import { plainRequest } from './plain-request.js';
import { pythonSample } from './python.js';
import { sampleRequest } from './request.js';
import { clientSample, type ImportPath, packagedPath } from './typescript.js';

/** An entry of `x-codeSamples`. */
export interface CodeSample {
  lang: 'Shell' | 'TypeScript' | 'Python' | 'PHP';
  label: string;
  source: string;
}

/** A language that cannot make the request in a few lines goes without a sample. */
export function operationSamples(
  api: Api,
  operation: Operation,
  importPath: ImportPath = packagedPath(api.name),
): CodeSample[] {
  const request = sampleRequest(api, operation);
  const { signature } = operation;
  const module = importPath('client');
  const plain = plainRequest(request, signature?.required ? signature : undefined);
  const signed = signature && !signature.required ? plainRequest(request, signature) : undefined;
  const samples: [CodeSample['lang'], string, string | undefined][] = [
    ['Shell', 'curl', plain && curlSample(plain)],
    ['TypeScript', 'TypeScript', module && clientSample(request, module)],
    ['Python', 'Python', plain && pythonSample(plain)],
    ['PHP', 'PHP', plain && phpSample(plain)],
    ['Shell', 'curl, signed', signed && curlSample(signed)],
  ];
  return samples.flatMap(([lang, label, source]) => (source ? { lang, label, source } : []));
}
