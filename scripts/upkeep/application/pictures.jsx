// An application that reaches everything that Skewbox loads on demand. Each deployment must draw what it draws as installed.
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { animate, render } from 'skewbox';
import { ImageResponse } from 'skewbox/og';

const LOGO = '<svg xmlns="http://www.w3.org/2000/svg" width="80" height="80"><circle cx="40" cy="40" r="40"/></svg>';
const LEGACY = Buffer.from('<meta charset="windows-1251"><p>\xcf\xf0\xe8\xe2\xe5\xf2', 'latin1');
const PROSE = `<p lang="en" style="width: 60px; hyphens: auto">Extraordinarily well-kept, שלום <i>one</i> <b>two</b> <tt>3</tt>`;

const Card = ({ title }) => <div tw="flex h-full w-full items-center bg-sky-100 p-12 text-8xl">{title} 🎉</div>;

export function card() {
  return new ImageResponse(<Card title="Hello" />);
}

/** By name, the digest of each picture. A warning is a failure. */
export async function digests() {
  const server = createServer((_, response) => response.setHeader('content-type', 'image/svg+xml').end(LOGO));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const host = `127.0.0.1:${server.address().port}`;
  const warnings = [];
  const options = { systemFonts: false, onWarning: ({ message }) => warnings.push(message) };
  try {
    const pictures = {
      element: await render(<Card title="Hello" />, options),
      fetched: await render(`<img src="http://${host}/logo">`, { ...options, allowHosts: [host] }),
      legacy: await render(LEGACY, options),
      prose: await render(PROSE, options),
      thai: await render('<p>สวัสดี', options),
      film: await animate('<style>@keyframes a { to { rotate: 9deg } }</style><p style="animation: a .1s">a', options),
    };
    await render(PROSE, { ...options, format: 'pdf' });
    if (warnings.length > 0) throw new Error(warnings.join('\n'));
    const digestOf = (bytes) => createHash('sha256').update(bytes).digest('hex');
    return Object.fromEntries(Object.entries(pictures).map(([name, bytes]) => [name, digestOf(bytes)]));
  } finally {
    server.closeAllConnections();
    server.close();
  }
}
