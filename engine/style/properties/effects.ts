import type { PropertyModule } from '../property.ts';

export const effects = { longhands: {} } satisfies PropertyModule;
