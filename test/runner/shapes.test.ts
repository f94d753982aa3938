import { COMMON_SHAPES } from './shapes.js';
import { testShapes } from './try-shape.js';

testShapes(COMMON_SHAPES);
