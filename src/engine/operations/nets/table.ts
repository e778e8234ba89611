import type { NetNode } from '../../../plan/nodes/nets';
import type { Operations } from '../../model/operation';

export const NET_OPERATIONS: Operations<NetNode> = {};
