// npm run shop
import { startShop } from './start.js';

const { url } = await startShop(Number(process.env.PORT ?? 3000));
console.log(`The shop is open at ${url}`);
