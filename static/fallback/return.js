// Asks until the database is back, then returns to the page that was wanted.
// The page is not simply reloaded: if the server went too, the browser's own error page would stay for good.

const PATIENCE_MS = 10_000;
const BACK = 204;

async function waitThenReturn({ to, probe, seconds }) {
  for (;;) {
    await new Promise((resolve) => setTimeout(resolve, seconds * 1000));
    const answer = await fetch(probe, { cache: "no-store", signal: AbortSignal.timeout(PATIENCE_MS) }).catch(() => null);
    if (answer?.status !== BACK) continue;
    // Replacing an address by itself only scrolls, when it has a fragment.
    return to === location.pathname + location.search ? location.reload() : location.replace(to);
  }
}

const marker = document.getElementById("return");
if (marker) waitThenReturn(marker.dataset);
