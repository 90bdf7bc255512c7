// Tickets flow down columns, a long one into the next, and the columns run off to the right.
// Whatever is not wholly in view is counted on the button that leads to it.

const BACK_TO_OLDEST_MS = 30_000;
const earlier = document.getElementById("earlier");
const later = document.getElementById("later");
const rail = () => document.getElementById("rail");

function ticketsWhere(test) {
  const view = rail().getBoundingClientRect();
  return [...rail().querySelectorAll(".ticket")].filter((ticket) => test(ticket.getBoundingClientRect(), view));
}

// By its right edge, where a ticket's button is: one whose end hasn't been read has no key.
export const ticketsInView = () => ticketsWhere((box, view) => box.right > view.left + 1 && box.right <= view.right + 1);

export function markLongTickets() {
  const long = [...rail().querySelectorAll(".ticket")].filter((ticket) => ticket.getClientRects().length > 1);
  for (const ticket of long) ticket.classList.add("ticket--long");
}

function showCount(button, tickets) {
  button.hidden = tickets.length === 0;
  button.querySelector("b").textContent = `+${tickets.length}`;
  button.classList.toggle("button--alert", tickets.some((ticket) => ticket.matches(".ticket--cancelled")));
}

export function countTicketsOutOfView() {
  showCount(earlier, ticketsWhere((box, view) => box.left < view.left - 1));
  showCount(later, ticketsWhere((box, view) => box.right > view.right + 1));
}

export function turnPage(direction) {
  rail().scrollBy({ left: direction * (rail().clientWidth + parseFloat(getComputedStyle(rail()).columnGap)) });
}

earlier.addEventListener("click", () => turnPage(-1));
later.addEventListener("click", () => turnPage(1));

// A screen left on a later page would keep the most urgent tickets out of sight.
let returnTimer;
for (const activity of ["pointerdown", "keydown", "wheel"]) {
  addEventListener(activity, () => {
    clearTimeout(returnTimer);
    returnTimer = setTimeout(() => rail().scrollTo({ left: 0 }), BACK_TO_OLDEST_MS);
  });
}
