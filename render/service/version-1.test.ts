// What Skewbox 0.1.0 read and wrote. Only the name of the folder is put in.
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { clientOf, hasRedis, startRedis, withWorker } from './queue/testing.ts';
import { folderWith, startCommand, until } from './testing.ts';

const PIXEL = Buffer.from([0x0a, 0x14, 0x1e, 0xff]);
const PAGE = '<link rel=stylesheet href=a.css><p hidden>{{v}}\n';
const SHEET = 'html { background: #0a141e }\n';

test('a manifest of version 1 is drawn, with the files, hosts and limits that it could always name', async () => {
  const cwd = folderWith({
    'a.html': PAGE,
    'a.css': SHEET,
    'jobs.jsonl': `{"version":1}
{"file":"a.html","values":{"v":"A"},"output":"a.raw","options":{"width":1,"height":1,"root":".","allowHosts":[],"limits":{"nodes":99}}}
`,
  });
  expect(await startCommand(['batch', 'jobs.jsonl'], cwd).status).toBe(0);
  expect(readFileSync(path.join(cwd, 'a.raw'))).toEqual(PIXEL);
});

test('a journal of version 1 is resumed from', async () => {
  const folder = folderWith({
    'a.raw': PIXEL,
    'jobs.jsonl': `{"version":1}
{"html":"<html style='background: #0a141e'><p hidden>{{v}}","values":{"v":"A"},"output":"a.raw","options":{"width":1,"height":1}}
`,
  });
  const journal = `{"journal":"skewbox batch","version":1}
{"output":"${folder}/a.raw","job":"equ9W3ZYknhbpafRBK8Tqh1G8kN1X732jf7ExY48W6o","files":{},"picture":"hbATTO_8n7ugYDnnZFtEnFZvQ3m9Shdw4b7v65Geno0","warnings":0}
`;
  const file = path.join(folder, '.skewbox-batch.jsonl');
  writeFileSync(file, journal);
  const batch = startCommand(['batch', path.join(folder, 'jobs.jsonl'), '--resume'], '/');
  // Another release may draw a job otherwise, and so skips none.
  const summary = manifest.version === '0.1.0' ? '0 written, 1 skipped' : '1 written, 0 skipped';
  expect([await batch.status, batch.output()]).toEqual([0, expect.stringContaining(summary)]);
  expect(readFileSync(file, 'utf8')).toContain(journal);
});

test.skipIf(!hasRedis)(
  'a queued job of version 1 is drawn, and answered as a batch of that version expects',
  async () => {
    const { url: redis } = await startRedis();
    const client = clientOf(redis);
    const id = '436f0c69-60a8-41bb-b708-60207d2657fa';
    const files = {
      '/site/a.html': 'rd93YBtTYc9Uf-r-cc95LUD2ZWNQ2KaelBmm3aB_4IM',
      '/site/a.css': 'LUCQpG_ZSnjzj9glqr-FfPQV_saTr79gFwPNnu6KTY4',
    };
    await client.set(`skewbox:skewbox:file:${files['/site/a.html']}`, PAGE);
    await client.set(`skewbox:skewbox:file:${files['/site/a.css']}`, SHEET);
    await client.hset(`bull:skewbox:${id}`, {
      name: 'render',
      priority: '0',
      opts: `{"jobId":"${id}","removeOnComplete":{"age":600},"removeOnFail":{"age":600},"attempts":3}`,
      delay: '0',
      timestamp: '1797727023940',
      data: '{"version":1,"source":{"file":"/site/a.html"},"options":{"systemFonts":true,"width":1,"height":1,"format":"raw","root":"/site"},"files":{"/site/a.html":{"digest":"rd93YBtTYc9Uf-r-cc95LUD2ZWNQ2KaelBmm3aB_4IM"}}}',
    });
    const answer = async (): Promise<unknown> => {
      await client.lpush('bull:skewbox:wait', id);
      await until(() => client.hexists(`bull:skewbox:${id}`, 'returnvalue'));
      return JSON.parse((await client.hget(`bull:skewbox:${id}`, 'returnvalue'))!);
    };
    const [first] = await Promise.all([answer(), withWorker(redis)]);
    expect(first).toEqual({ wanted: ['/site/a.css'] });

    // The second round, with the sheet.
    const data = (await client.hget(`bull:skewbox:${id}`, 'data'))!;
    await client.hset(
      `bull:skewbox:${id}`,
      'data',
      data.replace(/}}$/, `,"/site/a.css":{"digest":"${files['/site/a.css']}"}}}`),
    );
    await client.hdel(`bull:skewbox:${id}`, 'returnvalue');
    await client.zadd('bull:skewbox:marker', 0, '0');
    expect(await answer()).toEqual({ warnings: [], files });
    expect(await client.getBuffer(`skewbox:skewbox:picture:${id}`)).toEqual(PIXEL);
  },
);
