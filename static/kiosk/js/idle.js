// Ends a visit that its customer has left. The page states each delay, in seconds.

import { csrfToken } from "./csrf.js";

const TICK_MS = 250;
let lastTouch = Date.now();
let lastRequest = Date.now();
let pageShown = Date.now();
let leaving = false;

const secondsSince = (moment) => (Date.now() - moment) / 1000;
const idleDialog = () => document.getElementById("idle");

function tellServer(url) {
  lastRequest = Date.now();
  return fetch(url, { method: "POST", headers: { "X-CSRFToken": csrfToken() }, redirect: "manual" });
}

// The order leaves the screen at once, even if the server can't be reached yet.
async function leave() {
  leaving = true;
  const form = document.getElementById("leave");
  for (const part of document.querySelectorAll("main, footer, dialog")) part.remove();
  try {
    await tellServer(form.action);
    location.replace(form.dataset.welcome);
  } catch {
    document.getElementById("offline").hidden = false;
    setTimeout(leave, 3000);
  }
}

function countDown(element, secondsLeft) {
  if (secondsLeft <= 0) leave();
  else element.textContent = Math.ceil(secondsLeft);
}

function tick() {
  if (leaving) return;
  const farewell = document.getElementById("farewell");
  if (farewell) return countDown(farewell, farewell.dataset.seconds - secondsSince(pageShown));

  const dialog = idleDialog();
  if (!dialog) return;
  const { idle, countdown, heartbeat, heartbeatUrl } = dialog.dataset;
  const overdue = secondsSince(lastTouch) - idle;
  if (overdue >= 0) {
    if (!dialog.open) dialog.showModal();
    countDown(dialog.querySelector(".countdown"), countdown - overdue);
  } else if (lastTouch > lastRequest && secondsSince(lastRequest) >= heartbeat) {
    // Reading and scrolling send nothing, yet the customer is there. A miss is retried on the next touch.
    tellServer(heartbeatUrl).catch(() => {});
  }
}

function touched() {
  if (!idleDialog()?.open) lastTouch = Date.now();
}

for (const activity of ["pointerdown", "keydown", "wheel", "input"]) {
  document.addEventListener(activity, touched, { capture: true, passive: true });
}

// Before the dialog closes, or a tick could come between and open it again.
document.addEventListener("submit", ({ target }) => {
  if (target.method === "dialog") lastTouch = Date.now();
});
document.addEventListener("cancel", () => (lastTouch = Date.now()), { capture: true });

document.addEventListener("htmx:afterSwap", () => {
  lastTouch = lastRequest = pageShown = Date.now();
});

setInterval(tick, TICK_MS);
