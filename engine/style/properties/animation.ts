import type { PropertyModule } from '../property.ts';

export const animation = { longhands: {} } satisfies PropertyModule;
