import type { PropertyModule } from '../property.ts';

export const table = { longhands: {} } satisfies PropertyModule;
