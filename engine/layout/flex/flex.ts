export { blockContext as flexContext } from '../block/block.ts';
