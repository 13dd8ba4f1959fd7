/** A figure of which more is better, beside the limit that it must reach and, if there is one, the aim. */
export function atLeast(work, value, { must, aim, format }) {
  return goal(work, value, { must, aim, format }, (limit) => value / limit);
}

/** The same for a figure of which less is better. */
export function atMost(work, value, { must, aim, format }) {
  return goal(work, value, { must, aim, format }, (limit) => limit / value);
}

/** A margin says how many times better than a limit the figure is. */
function goal(work, value, { must, aim, format }, marginOver) {
  const describe = (limit) => (limit === undefined ? undefined : { text: format(limit), margin: marginOver(limit) });
  return { work, measured: format(value), must: describe(must), aim: describe(aim) };
}

export function rowOf({ work, measured, must, aim }) {
  const verdict = (limit) => limit && `${limit.text}: ${limit.margin >= 1 ? 'met' : 'not met'}`;
  return { Work: work, Measured: measured, Must: verdict(must), Aim: verdict(aim) };
}
