import type { FormattingContext } from '../formatting-context.ts';

/** CSS Images §4.1: the default object size. */
const DEFAULT_SIZE = { width: 300, height: 150 };

export const replacedContext: FormattingContext = {
  contentSizes(box) {
    const width = box.replaced?.naturalSize.width ?? DEFAULT_SIZE.width;
    return { min: width, max: width };
  },
  layout: (box) => ({ children: [], blockSize: box.replaced?.naturalSize.height ?? DEFAULT_SIZE.height }),
};
