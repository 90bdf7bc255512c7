// The delivery, count and waste pages keep a draft in the browser until the server has said that it is saved.

const STALE_AFTER_MS = 10 * 60 * 1000;

const folded = (text) =>
  text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase().replaceAll("œ", "oe").trim();
const isFilled = (row) => [...row.querySelectorAll("input")].some((input) => input.value.trim());

function search(form, rows) {
  const box = form.querySelector("[type=search]");
  const filter = () => {
    for (const row of rows) row.hidden = !folded(row.dataset.name).includes(folded(box.value));
    form.querySelector("[data-no-match]").hidden = rows.some((row) => !row.hidden);
  };
  box.addEventListener("input", filter);
  filter();

  // Enter goes on to the next figure: it must not save a sheet that is half done.
  form.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || !event.target.matches("input")) return;
    event.preventDefault();
    const figures = [...form.querySelectorAll("li:not([hidden]) [inputmode]")];
    const follows = (input) => event.target.compareDocumentPosition(input) & Node.DOCUMENT_POSITION_FOLLOWING;
    (figures.find(follows) ?? box).focus();
  });
}

function keepDraft(form, rows) {
  const name = `wakdo:${form.dataset.draft}`;
  let draft = JSON.parse(localStorage.getItem(name));
  if (draft?.fields.key === new URLSearchParams(location.search).get("saved")) draft = null;
  const openedAt = draft?.openedAt ?? Date.now();

  // The draft brings back its own key and marker, so it is still the sheet that was opened then.
  if (draft && !("returned" in form.dataset)) {
    for (const [field, value] of Object.entries(draft.fields)) {
      if (form.elements[field]) form.elements[field].value = value;
    }
    const notice = form.querySelector("[data-restored]");
    const style = { dateStyle: "medium", timeStyle: "short" };
    notice.querySelector("time").textContent = new Date(openedAt).toLocaleString(document.documentElement.lang, style);
    notice.hidden = false;
  }

  const store = () => {
    for (const row of rows) row.classList.toggle("is-filled", isFilled(row));
    const filled = rows.filter(isFilled).length;
    form.querySelector("[data-filled]").textContent = filled;
    const { csrfmiddlewaretoken, ...fields } = Object.fromEntries(new FormData(form));
    if (filled) localStorage.setItem(name, JSON.stringify({ openedAt, fields }));
    else localStorage.removeItem(name);
  };
  form.addEventListener("input", (event) => event.target.name && store());
  store();

  form.querySelector("[data-afresh]").addEventListener("click", (event) => {
    if (rows.some(isFilled) && !confirm(event.target.dataset.afresh)) return;
    localStorage.removeItem(name);
    location.assign(form.action);
  });

  // A count is as of the opening of its sheet, so a blank one that was left lying is opened anew.
  if (form.elements.opened) {
    form.addEventListener("focusin", () => {
      if (Date.now() - openedAt > STALE_AFTER_MS && !rows.some(isFilled)) location.assign(form.action);
    });
  }
}

const entry = document.querySelector(".stock-entry");
if (entry) {
  const rows = [...entry.querySelectorAll("[data-name]")];
  // Blank rows aren't sent, since the server takes only so many fields.
  entry.addEventListener("formdata", ({ formData }) => {
    for (const row of rows.filter((one) => !isFilled(one))) {
      for (const field of row.querySelectorAll("[name]")) formData.delete(field.name);
    }
  });
  search(entry, rows);
  keepDraft(entry, rows);
  entry.querySelector("[aria-invalid]")?.focus();
}

for (const form of document.querySelectorAll("[data-confirm]")) {
  form.addEventListener("submit", (event) => confirm(form.dataset.confirm) || event.preventDefault());
}
document.querySelector("[data-print]")?.addEventListener("click", () => print());
