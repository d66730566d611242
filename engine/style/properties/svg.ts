import type { PropertyModule } from '../property.ts';

export const svg = { longhands: {} } satisfies PropertyModule;
