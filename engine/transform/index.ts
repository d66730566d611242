export { invert, multiply, type Matrix } from '../geometry/matrix.ts';
