import type { PolygonNode } from '../../../plan/nodes/polygons';
import type { Operations } from '../../model/operation';

export const POLYGON_OPERATIONS: Operations<PolygonNode> = {};
