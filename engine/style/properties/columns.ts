import type { PropertyModule } from '../property.ts';

export const columns = { longhands: {} } satisfies PropertyModule;
