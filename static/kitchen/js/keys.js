// A number key belongs to a ticket, not to a place: it stays the same however the others move.
// A freed key rests before it serves again, so a late or doubled press marks nothing.

const REST_MS = 3000;
const keys = [..."123456789"].map((digit) => ({ digit, ticketId: null, freedAt: -REST_MS }));

export function assignKeys(tickets) {
  const now = performance.now();
  for (const key of keys) {
    if (key.ticketId && !tickets.some(({ id }) => id === key.ticketId)) Object.assign(key, { ticketId: null, freedAt: now });
  }
  const rested = keys.filter((key) => !key.ticketId && now - key.freedAt >= REST_MS).sort((a, b) => a.freedAt - b.freedAt);
  for (const { id } of tickets) {
    if (rested.length && !keys.some((key) => key.ticketId === id)) rested.shift().ticketId = id;
  }
  for (const label of document.querySelectorAll(".ticket kbd")) {
    const digit = keys.find((key) => key.ticketId === label.closest(".ticket").id)?.digit ?? "";
    if (label.textContent !== digit) label.textContent = digit;
  }
}

export function ticketWithKey(digit) {
  const { ticketId } = keys.find((key) => key.digit === digit);
  return ticketId ? document.getElementById(ticketId) : null;
}
