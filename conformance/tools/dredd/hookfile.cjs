// Dredd takes hooks only from a CommonJS file, and supplies the module `hooks` itself. Ours are in hooks.ts.
// @ts-expect-error
const hooks = require('hooks');

hooks.configuration.custom.addHooks(hooks);
