import type { PropertyModule } from '../property.ts';

export const text = { longhands: {} } satisfies PropertyModule;
