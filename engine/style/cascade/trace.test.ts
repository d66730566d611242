import { load } from 'skewbox';
import { expect, test } from 'vitest';
import { elementsIn } from '../../dom/nodes.ts';
import { traceCascade } from './trace.ts';

test('competing declarations are listed with the winner first', async () => {
  const { pipeline } = await load('<style>\np { margin: 1px !important }</style><p style="margin-top: 2px">');
  const paragraph = elementsIn(pipeline.document.root).at(-1)!;
  expect(traceCascade(pipeline.styles, paragraph, new Set(['margin-top']))).toMatchObject([
    { origin: 'author', value: '1px', selector: 'p', important: true, location: { line: 2, column: 5 } },
    { origin: 'style-attribute', value: '2px', selector: undefined },
    { origin: 'user-agent', value: '1em' },
  ]);
});
