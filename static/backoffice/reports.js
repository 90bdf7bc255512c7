// Draws each report's chart with the Chart.js that Unfold loads. The same figures are in a table below it.

const page = getComputedStyle(document.documentElement);
const colour = (name) => page.getPropertyValue(`--color-${name}`).trim();
const language = document.documentElement.lang;
const euros = new Intl.NumberFormat(language, { style: "currency", currency: "EUR", trailingZeroDisplay: "stripIfInteger" });
const count = new Intl.NumberFormat(language);
const onTwoLines = (label) => label.replace(" ", "\n").split("\n");

function draw(canvas, { labels, inCents, series: [now, before] }) {
  const dataset = ({ label, values, shown }, look) => ({ label, data: values, shown, ...look });
  const bars = { borderRadius: 4, maxBarThickness: 36, categoryPercentage: 0.72, barPercentage: 0.92 };
  const pastAsLine = { type: "line", borderColor: colour("base-500"), borderWidth: 1.5, pointRadius: 0, order: -1 };
  const ticks = { color: colour("base-500") };
  new Chart(canvas, {
    type: "bar",
    data: {
      labels,
      datasets: [
        dataset(now, { ...bars, backgroundColor: colour("primary-500") }),
        dataset(before, { ...(labels.length > 31 ? pastAsLine : bars), backgroundColor: colour("base-300") }),
      ],
    },
    options: {
      maintainAspectRatio: false,
      animation: false,
      interaction: { mode: "index", intersect: false },
      scales: {
        x: {
          grid: { display: false },
          ticks: { ...ticks, maxRotation: 0, autoSkipPadding: 8, callback: (index) => onTwoLines(labels[index]) },
        },
        y: {
          border: { display: false },
          grid: { color: colour("base-100") },
          ticks: {
            ...ticks,
            precision: 0,
            maxTicksLimit: 6,
            callback: (value) => (inCents ? euros.format(value / 100) : count.format(value)),
          },
        },
      },
      plugins: {
        legend: { align: "end", labels: { ...ticks, usePointStyle: true, pointStyle: "rectRounded" } },
        tooltip: {
          padding: 10,
          callbacks: { label: ({ dataset, dataIndex }) => ` ${dataset.shown[dataIndex]} · ${dataset.label}` },
        },
      },
    },
  });
}

Chart.defaults.font.family = getComputedStyle(document.body).fontFamily;
for (const chart of document.querySelectorAll(".report__chart")) {
  draw(chart.querySelector("canvas"), JSON.parse(chart.querySelector("script").textContent));
}
