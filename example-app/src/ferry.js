/** The USER_INT `lib.nextFerry`: runs for each request, while the page around it comes from the cache. */
export function nextFerry(_content, conf) {
  const departures = conf.departures.split(',').map((time) => time.trim());
  const now = new Date().toISOString().slice(11, 16); // The islands keep UTC.
  return departures.find((time) => time > now) ?? departures[0];
}
