document.querySelector("[data-print]")?.addEventListener("click", () => print());
document.querySelector("[data-opens]")?.addEventListener("click", ({ currentTarget }) => {
  document.getElementById(currentTarget.dataset.opens).showModal();
});
