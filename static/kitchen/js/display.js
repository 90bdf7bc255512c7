// The kitchen display's taps and keys.

import { chimeForNewTickets } from "./chime.js";
import { assignKeys, ticketWithKey } from "./keys.js";
import { countTicketsOutOfView, markLongTickets, ticketsInView, turnPage } from "./paging.js";

const REFUSAL_MS = 8000;
const shortage = document.getElementById("shortage");
const refusal = document.getElementById("refusal");

function survey() {
  markLongTickets();
  countTicketsOutOfView();
  assignKeys(ticketsInView());
}

survey();
setInterval(survey, 500); // A key that has rested comes free without any event.
document.addEventListener("scroll", survey, true);
document.addEventListener("live:updated", () => {
  survey();
  chimeForNewTickets();
});

// The second half of a double tap would land on whichever ticket has moved into the place of the first.
document.querySelector("[data-live]").addEventListener("click", (event) => event.detail > 1 && event.stopPropagation(), true);

document.addEventListener("click", ({ target }) => {
  if (!target.closest("button")) target.closest(".ticket")?.querySelector("button").click();
});

document.addEventListener("keydown", (event) => {
  if (shortage?.open || event.repeat || event.ctrlKey || event.altKey || event.metaKey) return;
  // By position, since the top row of a French keyboard types digits only with Shift.
  const digit = event.code.match(/^(?:Digit|Numpad)(\d)$/)?.[1];
  if (digit === "0") document.querySelector("#recall button")?.click();
  else if (digit) ticketWithKey(digit)?.querySelector("button").click();
  else if (event.key === "ArrowRight") turnPage(1);
  else if (event.key === "ArrowLeft") turnPage(-1);
  else return;
  event.preventDefault();
});

let refusalTimer;
refusal.addEventListener("htmx:afterSwap", () => {
  clearTimeout(refusalTimer);
  refusalTimer = setTimeout(() => refusal.replaceChildren(), REFUSAL_MS);
});

document.getElementById("report-shortage")?.addEventListener("click", () => {
  const search = shortage.querySelector("[name=search]");
  search.value = "";
  document.getElementById("shortage-step").replaceChildren();
  shortage.showModal();
  htmx.trigger(search, "opened");
});
