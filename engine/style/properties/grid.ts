import type { PropertyModule } from '../property.ts';

export const grid = { longhands: {} } satisfies PropertyModule;
