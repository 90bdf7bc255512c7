// Gives Unfold's markup the landmarks, names and keyboard access that it lacks, without copying its templates.

document.addEventListener("DOMContentLoaded", () => {
  const names = document.querySelector(".bo-header")?.dataset;
  if (!names) return;

  function set(selector, attributes) {
    for (const element of document.querySelectorAll(selector)) {
      for (const [name, value] of Object.entries(attributes)) {
        const text = typeof value === "function" ? value(element) : value;
        if (text && !element.hasAttribute(name)) element.setAttribute(name, text);
      }
    }
  }

  // A cell of an inline is named by its column.
  function columnOf(field) {
    const cell = field.closest("td");
    const heading = cell?.closest("table").tHead?.rows[0].cells[cell.cellIndex];
    return field.labels?.length ? "" : cell?.dataset.label || heading?.textContent.trim();
  }

  function mend() {
    set(String.raw`:is(a:not([href]), span, td)[x-on\:click]`, { "data-pressable": "true", tabindex: "0" });
    set(":is(a, span)[data-pressable]", { role: "button" });
    set("#nav-sidebar span[data-pressable]", { "aria-label": names.close });
    set(String.raw`[x-ref^="rowDropdown"], a[x-on\:click^="showActions"]`, { "aria-label": names.more });
    set(".material-symbols-outlined:not(a, button, label, [role], [title])", { "aria-hidden": "true" });
    set("#searchbar-submit", { "aria-label": names.search });
    set("select[name=action]", { "aria-label": names.choose });
    set("#content td :is(input:not([type=hidden]), select, textarea)", { "aria-label": columnOf });
    set("#content input[placeholder]:not([id])", { "aria-label": (field) => field.placeholder });
  }

  set("#main", { role: "main", tabindex: "-1" });
  set("#nav-sidebar-inner", { "aria-label": names.sidebar });
  set("#changelist-filter h3", { "aria-level": "2" });
  set("#nav-sidebar-apps a.active", { "aria-current": "page" });
  const skip = Object.assign(document.createElement("a"), { href: "#main", textContent: names.skip });
  skip.className = "bo-skip bo-button";
  document.body.prepend(skip);
  mend();
  for (const event of ["formset:added", "htmx:afterSettle"]) document.addEventListener(event, mend);

  // The scroll bars' library makes each box a landmark, all with one English name.
  window.addEventListener("load", () => {
    for (const box of document.querySelectorAll(".simplebar-content-wrapper")) {
      box.removeAttribute("role");
      box.removeAttribute("aria-label");
    }
  });

  document.addEventListener("keydown", (event) => {
    if (event.target.matches("[data-pressable]") && ["Enter", " "].includes(event.key)) {
      event.preventDefault();
      event.target.click();
    }
  });
});
