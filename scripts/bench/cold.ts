// One peer's cold start: `node cold.js takumi|satori OUTPUT` draws the card in a new process.
import { writeFileSync } from 'node:fs';
import { DOCUMENTS } from './documents.ts';
import { satori, takumi } from './renderers.ts';

const [name, output] = process.argv.slice(2);
const render = await (name === 'takumi' ? takumi() : satori());
writeFileSync(output!, await render(DOCUMENTS.card.html(0), DOCUMENTS.card));
