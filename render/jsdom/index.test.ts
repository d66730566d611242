import { JSDOM } from 'jsdom';
import { expect, test } from 'vitest';
import { render } from '../index.ts';
import { attach } from './index.ts';

test('an attached window has a layout, follows changes at once, and draws as its markup does', async () => {
  const dom = new JSDOM('<!doctype html><p style="margin: 0; height: 20px">');
  const { document } = dom.window;
  const view = await attach(dom.window, { width: 300, height: 100 });
  const p = document.querySelector('p')!;
  expect(p.getBoundingClientRect().toJSON()).toMatchObject({ x: 8, y: 8, width: 284, height: 20 });
  document.head.innerHTML = '<style>p { width: 50px; background: red }</style>';
  p.before('Hello');
  expect(p.getBoundingClientRect().toJSON()).toMatchObject({ y: 26, width: 50 });
  expect(await view.render()).toEqual(await render(dom.serialize(), { width: 300, height: 100 }));
  view.detach();
  expect(p.getBoundingClientRect().width).toBe(0);
});
