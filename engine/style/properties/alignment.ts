import type { PropertyModule } from '../property.ts';

export const alignment = { longhands: {} } satisfies PropertyModule;
