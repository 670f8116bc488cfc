// Serves @loopback/example-todo on loopback, with its rows in memory, and prints where.
import { createRequire } from 'node:module';

const { TodoListApplication } = createRequire(import.meta.url)('@loopback/example-todo');

const app = new TodoListApplication({ rest: { host: '127.0.0.1', port: 0 } });
app.bind('datasources.config.db').to({ name: 'db', connector: 'memory' });
await app.boot();
// Its geocoder is a public service, which no test may call.
app.bind('services.Geocoder').to({ geocode: async () => [] });
await app.start();

const { url } = app.restServer;
const document = await (await fetch(`${url}/openapi.json`)).json();
delete document.components.schemas.NewTodo.properties.remindAtAddress;
const todos = await app.get('repositories.TodoRepository');
for (const title of ['Water the plants', 'File the accounts', 'Mend the gate'])
  await todos.create({ title, desc: 'old' });
console.log(JSON.stringify({ url, document, lists: ['/todos'] }));
