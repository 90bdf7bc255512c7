// Tells a guest who isn't looking at the page that their order has moved on.

const stage = () => document.querySelector(".progress h1").textContent;
const title = document.title;
let announced = stage();

document.addEventListener("live:updated", () => {
  if (stage() === announced) return;
  announced = stage();
  document.getElementById("announcement").textContent = announced;
  document.title = `${announced} · ${title}`;
  if (document.querySelector(".progress--ready")) navigator.vibrate?.([200, 100, 200]);
});

// A phone stops a page's timers while its screen is off.
document.addEventListener("visibilitychange", () => document.dispatchEvent(new Event("live:refresh")));
