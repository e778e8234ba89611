// What the event that started a workflow changes, and what that is to be compared with.
import { checkoutHolds, forkOf, idOf, obtain, parentsOf } from './git.mjs';

/** A reason not to check, in words for the user. */
export class Refusal extends Error {}

const isBranchPush = (event) => event.before !== undefined && event.ref?.startsWith('refs/heads/');
const isNoCommit = (id) => /^0+$/.test(id);

function changeOf(event) {
  if (isBranchPush(event)) return event.after;
  return event.pull_request?.head?.sha ?? event.merge_group?.head_sha ?? event.workflow_run?.head_sha;
}

/** Some events check out the default branch, where a pass would say nothing of the change. */
export function requireChange(event) {
  const head = idOf('HEAD');
  // Without a checkout the layout comes from elsewhere, such as an earlier job.
  if (head === undefined) return;
  if (event.issue?.pull_request && head === process.env.GITHUB_SHA) {
    throw new Refusal('the checkout is the default branch, not the pull request. Run on the event pull_request.');
  }
  const change = changeOf(event);
  if (change === undefined || checkoutHolds(change) || isMergeOf(event.pull_request, head)) return;
  throw new Refusal(
    `the checkout (${head}) does not hold the commit that this event is about (${change}). ` +
      'Run on the event pull_request or push, and give actions/checkout no other "ref".',
  );
}

/** Once a pull request is merged, the checkout is its result, which may be squashed or rebased. */
const isMergeOf = (request, head) => request?.merged === true && request.merge_commit_sha === head;

function baseOfPullRequest({ base, head }) {
  const checkout = idOf('HEAD');
  const [target, merged] = parentsOf('HEAD');
  // The event's base can be older than the commit on which GitHub made its trial merge.
  if (merged !== undefined && merged === head?.sha) return obtain(target) ?? target;
  const tip = obtain(base.sha);
  if (tip === undefined || checkout === undefined) return base.sha;
  return forkOf(tip, checkout);
}

function baseOfPush({ before, after = idOf('HEAD'), ref, repository }) {
  if (after === undefined) return before;
  const old = isNoCommit(before) ? undefined : obtain(before);
  const fork = old && forkOf(old, after);
  const main = repository?.default_branch;
  if ((old !== undefined && fork === old) || main === undefined || ref === `refs/heads/${main}`) return fork;
  // A new or rewritten branch answers for all that it adds to the default branch.
  const tip = obtain(`origin/${main}`);
  return tip && forkOf(tip, after);
}

/** Undefined where the event asks about the whole layout, as a tag or a run started by hand does. */
export function baseOf(event) {
  if (event.pull_request) return baseOfPullRequest(event.pull_request);
  if (event.merge_group) return obtain(event.merge_group.base_sha) ?? event.merge_group.base_sha;
  return isBranchPush(event) ? baseOfPush(event) : undefined;
}
