import type { PropertyModule } from '../property.ts';

export const generated = { longhands: {} } satisfies PropertyModule;
