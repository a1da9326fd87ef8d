import { periodName } from '../problem/stand-period';
import { violation, type HardRule, type Violation } from './violation';

/** A plan speaks of every stay, and only of stays and stands that exist. */
export const complete: HardRule = ({ periods, strangers }) => [
  ...periods.flatMap((period) => {
    const { stand, standName } = period;
    if (stand || standName === null) return [];
    const fault =
      standName === undefined
        ? 'is missing from the plan'
        : `is on stand ${standName}, which does not exist`;
    return violation('complete', [period], `${periodName(period)} ${fault}`);
  }),
  ...strangers.map((id): Violation => ({
    rule: 'complete',
    stays: [id],
    message: `${id} is in the plan but not in the schedule`,
  })),
];
