// Turns the pages of a column that has too many numbers, and makes a number that has just come ready stand out.

const PAGE_MS = 6000;
const CALL_MS = 10_000;

const readyNumbers = () => [...document.querySelectorAll("#ready li")];
let calledAt = new Map(readyNumbers().map((item) => [item.textContent, -CALL_MS]));

function show() {
  const now = performance.now();
  calledAt = new Map(readyNumbers().map(({ textContent }) => [textContent, calledAt.get(textContent) ?? now]));
  for (const item of readyNumbers()) item.classList.toggle("called", now - calledAt.get(item.textContent) < CALL_MS);
  for (const column of document.querySelectorAll(".column")) {
    const pages = column.querySelectorAll(".page");
    pages.forEach((page, position) => (page.hidden = position !== Math.floor(now / PAGE_MS) % pages.length));
  }
}

setInterval(show, 500);
document.addEventListener("live:updated", show);
