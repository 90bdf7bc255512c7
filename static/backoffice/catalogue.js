// The catalogue's pages: rows of a recipe or of slots, the picture's preview, and the display order.

(() => {
  const all = (selector, root = document) => [...root.querySelectorAll(selector)];
  const keptRows = () => all("[data-row]:not([data-removed])");

  function on(type, selector, handle) {
    document.addEventListener(type, (event) => {
      const target = event.target.closest?.(selector);
      if (!target) return;
      handle(target, event);
      refresh();
    });
  }

  function refresh() {
    const rows = keptRows();
    rows.forEach((row, position) => all("[name$='-ORDER']", row).forEach((input) => (input.value = position)));
    all(".arrange [name=order]").forEach((input) => (input.value = rows.map((row) => row.dataset.row).join(" ")));
    all("[data-allergens]").forEach((list) => showAllergens(list, rows));
    for (const picker of all("[data-add-option]").filter((select) => select.length === 1)) {
      picker.append(document.querySelector("[data-products]").content.cloneNode(true));
    }
  }

  function showAllergens(list, rows) {
    const { names, byIngredient } = JSON.parse(document.getElementById("allergen-table").textContent);
    const ingredients = rows.map((row) => row.querySelector("select").value).filter(Boolean);
    const codes = new Set(ingredients.flatMap((id) => byIngredient[id] ?? []));
    const badge = (textContent, colour) =>
      Object.assign(document.createElement("span"), { textContent, className: `bo-badge ${colour}` });
    const found = Object.keys(names).filter((code) => codes.has(code));
    if (!ingredients.length) list.replaceChildren(badge(list.dataset.undeclared, "bo-amber"));
    else if (!found.length) list.replaceChildren(badge(list.dataset.none, "bo-green"));
    else list.replaceChildren(...found.map((code) => badge(names[code], "bo-red")));
  }

  // Rows

  function setRemoved(button, removed) {
    const row = button.closest("[data-row]");
    row.toggleAttribute("data-removed", removed);
    row.querySelector("[name$='-DELETE']").value = removed ? "on" : "";
    const name = row.querySelector("[name$='-name']");
    if (name) row.querySelector("[data-name]").textContent = name.value;
    const next = removed ? row.querySelector("[data-restore]") : name;
    (next ?? document.querySelector("[data-add]"))?.focus();
  }

  on("click", "[data-add]", () => {
    const total = document.querySelector("[name=rows-TOTAL_FORMS]");
    const list = document.querySelector("[data-list]");
    const blank = document.querySelector("[data-blank]").innerHTML;
    list.insertAdjacentHTML("beforeend", blank.replaceAll("__prefix__", total.value++));
    list.lastElementChild.querySelector(".bo-input").focus();
  });
  on("click", "[data-remove]", (button) => setRemoved(button, true));
  on("click", "[data-restore]", (button) => setRemoved(button, false));
  on("change", ".recipe select", () => {});
  on("input", "[name$='-extra_price_cents']", (price) => {
    if (price.value) price.closest("tr").querySelector("[name$='-is_addable']").checked = true;
  });

  // A slot's products

  function addOption(list, option) {
    const name = `${list.dataset.options}-${option.value}`;
    if (list.querySelector(`[name="${name}"]`)) return;
    const item = document.querySelector("[data-blank-option]").content.cloneNode(true);
    item.querySelector("img").src = option.dataset.picture;
    item.querySelector("[data-name]").textContent = option.textContent;
    item.querySelector("input").name = name;
    item.querySelector("input").ariaLabel += option.textContent;
    list.append(item);
  }

  on("change", "[data-add-option]", (picker) => {
    const [picked] = picker.selectedOptions;
    const options = picked.value === "all" ? all("[data-picture]", picked.parentElement) : [picked];
    const list = picker.closest("[data-row]").querySelector("[data-options]");
    if (picked.value) options.forEach((option) => addOption(list, option));
    picker.value = "";
  });
  on("click", "[data-remove-option]", (button) => button.closest("li").remove());

  // Order

  on("click", "[data-move]", (button) => {
    const row = button.closest("[data-row]");
    const rows = keptRows();
    if (button.dataset.move === "up") rows[rows.indexOf(row) - 1]?.before(row);
    else rows[rows.indexOf(row) + 1]?.after(row);
    button.focus();
  });

  let dragged = null;
  on("dragstart", ".arrange li", (row) => (dragged = row));
  on("dragend", ".arrange li", () => (dragged = null));
  on("dragover", ".arrange li", (row, event) => {
    if (!dragged) return;
    event.preventDefault();
    if (row === dragged) return;
    if (row.compareDocumentPosition(dragged) & Node.DOCUMENT_POSITION_FOLLOWING) row.before(dragged);
    else row.after(dragged);
  });

  // The picture

  on("change", ".picture-input [type=file]", (input) => {
    const box = input.closest(".picture-input");
    const [file] = input.files;
    const tooLarge = file?.size > input.dataset.megabytes * 1024 * 1024;
    box.querySelector(".entry-error").textContent = tooLarge ? input.dataset.tooLarge : "";
    if (tooLarge) input.value = "";
    else if (file) box.querySelector("img").src = URL.createObjectURL(file);
    all("[type=checkbox]", box).forEach((remove) => (remove.checked = false));
  });

  document.addEventListener("DOMContentLoaded", refresh);
})();
