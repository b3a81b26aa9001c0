/** How C enters assembly. */
import type { HostCalls } from '../../abi';
import { crash } from '../checks';
import type { Contexts } from './contexts';

export function assemblyCalls({ checks }: Contexts): HostCalls<'assembly'> {
  const refuse = (): never => crash(checks, 'not-offered', 'Assembly cannot be run yet.');
  return { assembly_operand: refuse, assembly_enter: refuse, assembly_inline: refuse };
}
