import type { PropertyModule } from '../property.ts';

export const controls = { longhands: {} } satisfies PropertyModule;
