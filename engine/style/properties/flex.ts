import type { PropertyModule } from '../property.ts';

export const flex = { longhands: {} } satisfies PropertyModule;
