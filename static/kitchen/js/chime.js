// Two rising notes for a new ticket, two falling ones for a cancellation.

const RISING_HZ = [880, 1319];
const FALLING_HZ = [587, 392];
const NOTE_GAP_S = 0.16;
const RING_S = 0.9;

const audio = new AudioContext();
const blocked = document.getElementById("sound-blocked");

// A browser keeps a page silent until someone has touched it.
const showIfBlocked = () => (blocked.hidden = audio.state === "running");
audio.addEventListener("statechange", showIfBlocked);
setTimeout(showIfBlocked, 500);
for (const gesture of ["click", "keydown"]) addEventListener(gesture, () => audio.resume());

function play(notes) {
  if (audio.state !== "running") return; // They would pile up, and all ring at the first touch.
  notes.forEach((frequency, position) => {
    const start = audio.currentTime + position * NOTE_GAP_S;
    const tone = new OscillatorNode(audio, { type: "triangle", frequency });
    const volume = new GainNode(audio);
    volume.gain.setValueAtTime(0.5, start).exponentialRampToValueAtTime(0.001, start + RING_S);
    tone.connect(volume).connect(audio.destination);
    tone.start(start);
    tone.stop(start + RING_S);
  });
}

const tickets = () => [...document.querySelectorAll(".ticket")];
let known = new Set(tickets().map(({ id }) => id));

export function chimeForNewTickets() {
  const arrived = tickets().filter(({ id }) => !known.has(id));
  known = new Set(tickets().map(({ id }) => id));
  for (const ticket of arrived) ticket.classList.add("ticket--new");
  if (arrived.length) play(arrived.some((ticket) => ticket.matches(".ticket--cancelled")) ? FALLING_HZ : RISING_HZ);
}
