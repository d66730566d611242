export { blockContext as gridContext } from '../block/block.ts';
