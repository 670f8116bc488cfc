/** The layers of docs/architecture.md, lowest first. A file imports from its own layer or from one below. */
const LAYERS = {
  runtime: '^(templates/runtime|generated)/',
  model: '^scripts/(model|support)/',
  pipeline: '^(scripts/(?!model/|support/|diff/|site/|cli/)|templates/(?!runtime/))',
  tools: '^(conformance|sandbox|scripts/diff|scripts/site)/',
  cli: '^scripts/cli/',
};

const names = Object.keys(LAYERS);

module.exports = {
  forbidden: [
    { name: 'no-circles', severity: 'error', from: {}, to: { circular: true } },
    ...names.slice(0, -1).map((name, level) => ({
      name: `${name}-imports-only-from-below`,
      severity: 'error',
      from: { path: LAYERS[name] },
      to: { path: names.slice(level + 1).map((higher) => LAYERS[higher]) },
    })),
  ],
  options: {
    // Counts imports of types too.
    tsPreCompilationDeps: true,
    tsConfig: { fileName: 'tsconfig.json' },
    exclude: { path: ['node_modules', '\\.test\\.ts$', '(^|/)testing/'] },
  },
};
