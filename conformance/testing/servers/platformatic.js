// Serves @platformatic/db on loopback, over a new SQLite file in the folder given, and prints where.
import { join } from 'node:path';
import { buildServer } from '@platformatic/db';
import Database from 'better-sqlite3';

const file = join(process.argv[2], 'films.sqlite');
new Database(file)
  .exec(`
    PRAGMA journal_mode = WAL;
    CREATE TABLE directors (id INTEGER PRIMARY KEY, name TEXT NOT NULL, email TEXT NOT NULL UNIQUE);
    CREATE TABLE films (
      id INTEGER PRIMARY KEY, title TEXT NOT NULL, year INTEGER, rating REAL, director_id INTEGER REFERENCES directors(id)
    );
    CREATE TABLE quotes (id INTEGER PRIMARY KEY, words TEXT NOT NULL, film_id INTEGER NOT NULL REFERENCES films(id));
    INSERT INTO directors VALUES (1, 'First', 'first@example.com'), (2, 'Second', 'second@example.com');
    INSERT INTO films VALUES (1, 'One', 1990, 7.5, 1), (2, 'Two', 2001, 6, 2), (3, 'Three', NULL, NULL, NULL);
    INSERT INTO quotes VALUES (1, 'Hello', 1), (2, 'Goodbye', 2);`)
  .close();

const app = await buildServer({
  server: { hostname: '127.0.0.1', port: 0, logger: { level: 'fatal' } },
  db: { connectionString: `sqlite://${file}`, graphql: false, openapi: true },
  watch: false,
});
const url = await app.start();
const document = await (await fetch(`${url}/documentation/json`)).json();
console.log(JSON.stringify({ url, document, lists: ['/directors/', '/films/', '/quotes/'] }));
