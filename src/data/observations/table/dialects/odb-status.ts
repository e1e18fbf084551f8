/** ODB's `datum_status` and `report_status`, whole or by member. */
import { formatList } from '../../../../numerics/wording';
import { Status } from '../../observations';
import { presentOf, type OwnColumns, type Unfinished } from './dialect';

/** Old databases call both `status`, and tell them apart by their tables. */
const FIELDS = ['datum_status', 'report_status', 'status@body', 'status@hdr'];
/** From the lowest bit. */
const MEMBERS = ['active', 'passive', 'rejected', 'blacklisted'];
const [ACTIVE_BIT, PASSIVE_BIT] = [1, 2];

const membersOf = (field: string) => MEMBERS.map((member) => field.replace(/(?=@)|$/, `.${member}`));

export const STATUS_COLUMNS = FIELDS.flatMap((field) => [field, ...membersOf(field)]);

interface Rule {
  statusOf(row: number): number;
  text: string;
}

function ruleOf(own: OwnColumns, field: string): Rule | undefined {
  const whole = own.numbers(field);
  const members = membersOf(field);
  const [active, passive, rejected, blacklisted] = members.map((name) => own.numbers(name));
  const idle = (isPassive: unknown) => (isPassive ? Status.passive : Status.rejected);
  // A report without a status leaves the matter to its data.
  const passes = (flag: number) => flag & ACTIVE_BIT || (/^report|@hdr/.test(field) && Number.isNaN(flag));
  if (whole)
    return {
      statusOf: (row) => (passes(whole[row]) ? Status.used : idle(whole[row] & PASSIVE_BIT)),
      text: `${own.nameOf(field)} is active`,
    };
  if (active)
    return {
      statusOf: (row) => (passes(active[row]) ? Status.used : idle(passive?.[row])),
      text: `${own.nameOf(members[0])} is 1`,
    };
  if (!passive && !rejected && !blacklisted) return undefined;
  return {
    statusOf: (row) =>
      passive?.[row] || rejected?.[row] || blacklisted?.[row] ? idle(passive?.[row]) : Status.used,
    text: formatList(presentOf(own, members).map((name) => `${name} is 0`)),
  };
}

/** A row is no better than its report. */
export function setStatus(data: Unfinished, own: OwnColumns): void {
  const rules = FIELDS.flatMap((field) => ruleOf(own, field) ?? []);
  for (const rule of rules)
    for (let row = 0; row < data.count; row++)
      data.status[row] = Math.max(data.status[row], rule.statusOf(row));
  data.usedRule =
    rules.length > 0
      ? `${formatList(rules.map(({ text }) => text))}.`
      : 'Every row that has its values, as there is no datum_status.';
}
