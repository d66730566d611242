export { blockContext as tableContext, blockContext as tableWrapperContext } from '../block/block.ts';
