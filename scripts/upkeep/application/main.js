import { writeFileSync } from 'node:fs';
import { card, digests } from './pictures.jsx';

async function main() {
  writeFileSync('card.png', Buffer.from(await card().arrayBuffer()));
  console.log(JSON.stringify(await digests()));
}

void main();
