// The read-only menu: keeps the open category in view, and tidies a kiosk up for the next customer.

const { afresh, idle } = document.querySelector(".kiosk").dataset;
const isPhone = matchMedia("(max-width: 640px), (max-height: 640px)").matches;
const holdsChoices = new URLSearchParams(location.search).size > 1;
let timer;

async function tidyUp() {
  const answer = await fetch(afresh, { method: "HEAD" }).catch(() => null);
  if (answer?.headers.has("Retry-After")) location.replace(afresh);
  else waitForQuiet();
}

function waitForQuiet() {
  clearTimeout(timer);
  timer = setTimeout(tidyUp, idle * 1000);
}

document.querySelector(".category[aria-current]")?.scrollIntoView({ block: "nearest", inline: "center" });

if (holdsChoices && !isPhone) {
  waitForQuiet();
  for (const activity of ["pointerdown", "keydown", "wheel"]) addEventListener(activity, waitForQuiet, { passive: true });
}
