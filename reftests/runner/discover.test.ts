import path from 'node:path';
import { expect, test } from 'vitest';
import { DEFAULT_LIMITS } from '../../engine/host/limits.ts';
import { folderWith } from '../../render/service/testing.ts';
import { holds } from './condition.ts';
import { findTests, matchesFilter } from './discover.ts';
import { chooseRoot } from './root.ts';
import { fuzzy, match, mismatch } from './testing.ts';
import { nameOf } from './urls.ts';

async function testsIn(files, start = '.') {
  const root = folderWith(files);
  return (await findTests([path.join(root, start)], root, DEFAULT_LIMITS)).tests;
}
const namesIn = async (...args) => (await testsIn(...args)).map(({ name }) => name);
const listed = (text, more) => testsIn({ 'reftest.list': text, ...more });
const XHTML = 'http://www.w3.org/1999/xhtml';

test('a test is a page that links to a reference, outside the support folders', async () => {
  const link = match('r.html');
  const ignored = ['support/a.html', 'x/resources/a.html', 'x/tools/a.html', 'common/a.html', '.git/a.html', 'a.txt'];
  const names = await namesIn({
    ...Object.fromEntries(ignored.map((name) => [name, link])),
    'a.html': link,
    'b.htm': '<LINK REL="Match" HREF=r.html>',
    'c.xht': `<html xmlns="${XHTML}"><link rel="mismatch" href="r.html"/></html>`,
    'd.svg': `<svg xmlns="http://www.w3.org/2000/svg" xmlns:h="${XHTML}"><h:link rel="match" href="r.html"/></svg>`,
    'reference/chained-ref.html': link,
    'x/common/a.html': link,
    'r.html': '',
    'commented.html': `<!-- ${link} -->`,
    'quoted.html': `<textarea>${link}</textarea><a rel=match href=r.html>`,
  });
  expect(names).toEqual(['a.html', 'b.htm', 'c.xht', 'd.svg', 'reference/chained-ref.html', 'x/common/a.html']);
});

test('a support folder is searched when it is asked for', async () => {
  expect(await namesIn({ 'support/a.html': match('r.html') }, 'support')).toEqual(['support/a.html']);
});

test('references resolve as URLs, and each takes its own allowance or else the general one', async () => {
  const [{ references }] = await testsIn({
    'a/b/t.html':
      match(' /top.html ') + match('../my%20ref.html?x#y') + mismatch('c.html') + fuzzy('/top.html:1;2') + fuzzy('3;4'),
  });
  expect(references.map(({ url, relation, fuzzy }) => [nameOf(url), relation, fuzzy.totalPixels[0]])).toEqual([
    ['top.html', 'match', 2],
    ['a/my ref.html', 'match', 4],
    ['a/b/c.html', 'mismatch', 4],
  ]);
});

test.each([
  ['a.html', match('r.html') + fuzzy('12'), 'ERROR', 'two ranges'],
  ['a.html', match('r.html') + fuzzy('other.html:1;2'), 'ERROR', 'none of its references'],
  ['a.html', '<link rel=match>', 'ERROR', 'no href'],
  ['a.xhtml', `<html xmlns="${XHTML}"><link rel="match" href="r.html"></html>`, 'ERROR', 'not well-formed'],
  ['a-manual.html', match('r.html'), 'SKIP', 'manual'],
  ['a.html', `${match('r.html')}<meta name=flags content="ahem interact">`, 'SKIP', 'interact'],
  ['a-print.tentative.html', match('r.html'), 'SKIP', 'printed'],
])('%s with %s is %s: %s', async (name, markup, status, reason) => {
  const [{ verdict }] = await testsIn({ [name]: markup });
  expect(verdict).toEqual({ status, message: expect.stringContaining(reason) });
});

test('a manifest has comments, annotations, defaults and a prefix', async () => {
  const tests = await listed(
    [
      '# a comment',
      '== a.html r.html#fragment # another',
      'fails fuzzy(0-2,0-4) != b.html about:blank',
      'skip-if(Android) random fuzzy(2,40) fuzzy-if(winWidget&&(a||b),9-9,9-9) HTTP(..) pref(x.y,1) == c.html r.html',
      'skip load d.html',
      'defaults fails-if(!gtkWidget)',
      'url-prefix sub/',
      '== e.html r.html',
    ].join('\r\n'),
  );
  expect(tests).toMatchObject([
    { name: 'a.html', expected: undefined, references: [{ relation: 'match', fuzzy: undefined }] },
    {
      name: 'b.html',
      expected: undefined,
      references: [{ url: 'about:blank', relation: 'mismatch', fuzzy: { totalPixels: [0, 4] } }],
    },
    { name: 'c.html', expected: undefined, verdict: undefined, references: [{ fuzzy: { maxDifference: [0, 2] } }] },
    { name: 'd.html', verdict: { status: 'SKIP' }, references: [] },
    { name: 'sub/e.html', expected: 'FAIL' },
  ]);
});

test('an included manifest is read once, and inherits a skip', async () => {
  const tests = await listed('skip include sub/reftest.list\ninclude other.list', {
    'sub/reftest.list': '== a.html ../r.html',
    'sub/a.html': match('r.html'),
    'other.list': 'include reftest.list\n== b.html r.html',
  });
  expect(tests.map(({ name, verdict }) => [name, verdict?.status])).toEqual([
    ['b.html', undefined],
    ['sub/a.html', 'SKIP'],
  ]);
});

test('an include hands down nothing but a skip, which does not hide the manifest from another include', async () => {
  const tests = await listed('skip include gone.list\nskip include a.list\ninclude a.list\nfails include b.list', {
    'a.list': '== a.html r.html',
    'b.list': '== b.html r.html',
  });
  expect(tests.map(({ name, expected, verdict }) => [name, expected, verdict?.status])).toEqual([
    ['a.html', undefined, undefined],
    ['b.html', undefined, undefined],
    ['reftest.list:4', undefined, 'ERROR'],
  ]);
});

test('a page that is listed again gets another name', async () => {
  const tests = await listed('== a.html r.html\n!= a.html s.html\n!= a.html s.html');
  expect(tests.map(({ name }) => name)).toEqual(['a.html', 'a.html != s.html', 'a.html != s.html (2)']);
});

test.each([
  '== a.html',
  'a.html b.html',
  'flaky == a b',
  'fuzzy(1) == a b',
  'fails load a',
  'fuzzy(0-1,1-2) != a b',
  'url-prefix',
  'include gone.list',
  'include ../out.list',
])('the line %j is an ERROR of its own', async (line) => {
  const tests = await listed(`== good.html r.html\n${line}`);
  expect(tests.map(({ name, verdict }) => [name, verdict?.status])).toEqual([
    ['good.html', undefined],
    ['reftest.list:2', 'ERROR'],
  ]);
});

test.each([
  ['true', true],
  ['Android', false],
  ['!Android', true],
  ['!(a||b)&&!!true', true],
  ['a||(b&&!c)', false],
  ['os!="win"', true],
  ['/^Win/.test(http.oscpu)', false],
])('the condition %s is %s', (condition, value) => {
  expect(holds(condition)).toBe(value);
});

test('a filter is a part of the name, with wildcards', () => {
  expect(['b/c', 'a*.html', 'c*a', 'a.b'].map((filter) => matchesFilter('a/b/c.html', filter))).toEqual([
    true,
    true,
    false,
    false,
  ]);
});

test('the root is the checkout that holds the paths, or else the nearest folder that does', () => {
  const top = folderWith({
    'wpt/wpt.py': '',
    'wpt/css/common/blank.html': '',
    'wpt/css/a/t.html': '',
    'x/a/t.html': '',
    'x/b/t.html': '',
  });
  const rootOf = (...paths) =>
    path.relative(
      top,
      chooseRoot(
        paths.map((name) => path.join(top, name)),
        undefined,
      ),
    );
  expect([rootOf('wpt/css/a'), rootOf('x/a/t.html'), rootOf('x/a', 'x/b')]).toEqual(['wpt', path.join('x', 'a'), 'x']);
  expect(chooseRoot([import.meta.dirname], undefined)).toBe(process.cwd());
  expect(() => chooseRoot([top], path.join(top, 'x'))).toThrow('does not hold');
});

test.each([
  ['reftest.list', Buffer.from('\uFEFF== é.html b.html\r\n', 'utf16le')],
  ['REFTEST.LIST', Buffer.from('== é.html b.html', 'latin1')],
])('%s is read as Windows saves it', async (name, bytes) => {
  expect(await namesIn({ [name]: bytes })).toEqual(['é.html']);
});
