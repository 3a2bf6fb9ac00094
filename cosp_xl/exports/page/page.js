"use strict";

const one = (selector, within = document) => within.querySelector(selector);
const all = (selector, within = document) => Array.from(within.querySelectorAll(selector));
const dayLink = (day) => one(`nav a[href="#${day.id}"]`);

// Search ignores case and accents, also for the letters that Unicode does not take apart.
const PLAIN = { "ø": "o", "ł": "l", "đ": "d", "ð": "d", "ı": "i", "ß": "ss", "æ": "ae", "œ": "oe", "ς": "σ", "’": "'" };
const fold = (text) =>
  text.normalize("NFKD").toLowerCase().replace(/[\u0300-\u036f]/g, "").replace(/[øłđðıßæœς’]/g, (letter) => PLAIN[letter]);

function offerSearch() {
  const form = one("#filters");
  const talks = all(".room").flatMap((room) => {
    const track = one(".track", room).textContent;
    const where = one(".where", room).textContent;
    return all(".talk", room).map((element) => ({
      element,
      track,
      text: fold(`${one(".what", element).textContent} ${track} ${where}`),
    }));
  });

  function filter() {
    const words = fold(one("#search").value).split(/[\s,;]+/).filter(Boolean);
    const track = one("#track").value;
    let shown = 0;
    for (const talk of talks) {
      const matches = (!track || talk.track === track) && words.every((word) => talk.text.includes(word));
      talk.element.hidden = !matches;
      shown += matches;
    }
    for (const group of all(".room, .session, .day")) group.hidden = !one(".talk:not([hidden])", group);
    if (one("nav")) for (const day of all(".day")) dayLink(day).hidden = day.hidden;
    const filtered = words.length > 0 || track !== "";
    one("#found").textContent = filtered ? `Showing ${shown} of ${talks.length} talks` : "";
    one("#nothing").hidden = !filtered || shown > 0;
  }

  form.addEventListener("input", () => {
    filter();
    window.scrollTo(0, Math.min(window.scrollY, one(".masthead").offsetHeight));
  });
  form.addEventListener("change", filter);
  form.addEventListener("reset", () => setTimeout(filter));
  form.addEventListener("submit", (event) => event.preventDefault());
  form.hidden = false;
  filter();
}

// A function from an instant to its date, weekday and time: in a zone, or as the page was written without one.
function clockOf(timeZone) {
  const format = timeZone && new Intl.DateTimeFormat("en-GB", {
    timeZone, year: "numeric", month: "2-digit", day: "2-digit", hour: "2-digit", minute: "2-digit", hourCycle: "h23",
  });
  const known = new Map();
  function read(instant) {
    if (!format) return instant.slice(0, 16).split("T");
    const part = Object.fromEntries(format.formatToParts(new Date(instant)).map(({ type, value }) => [type, value]));
    return [`${part.year}-${part.month}-${part.day}`, `${part.hour}:${part.minute}`];
  }
  return (instant) => {
    if (!known.has(instant)) {
      const [date, time] = read(instant);
      const weekday = ["Sun", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat"][new Date(date).getUTCDay()];
      known.set(instant, { date, time, weekday });
    }
    return known.get(instant);
  };
}

function offerZones() {
  const [choice, note] = [one("#zone"), one("#zone-note")];
  const times = all(".day:not([data-date='']) time");
  const conferenceNote = note.textContent;
  const spaced = (zone) => zone.replace(/_/g, " ");

  function show() {
    const clock = clockOf(choice.value);
    for (const element of times) {
      const { date, time, weekday } = clock(element.dateTime);
      element.textContent = time;
      const elsewhen = element.className === "start" && date !== element.closest(".day").dataset.date;
      if (elsewhen) element.dataset.day = weekday;
      else delete element.dataset.day;
    }
    note.textContent = choice.value ? `Times are in the time zone ${spaced(choice.value)}.` : conferenceNote;
    for (const hours of all(".day[data-date=''] .hours")) hours.dataset.note = choice.value ? "conference time" : "";
  }

  const own = Intl.DateTimeFormat().resolvedOptions().timeZone;
  if (own && own !== "Etc/Unknown") {
    choice.add(new Option(`Your time (${spaced(own)})`, own));
    const [mine, theirs] = [clockOf(own), clockOf("")];
    const stamp = (clock, { dateTime }) => clock(dateTime).date + clock(dateTime).time;
    if (times.some((element) => stamp(mine, element) !== stamp(theirs, element))) choice.value = own;
  }
  if (Intl.supportedValuesOf) {
    const others = Object.assign(document.createElement("optgroup"), { label: "Other time zones" });
    others.append(...Intl.supportedValuesOf("timeZone").map((zone) => new Option(spaced(zone), zone)));
    choice.append(others);
  }
  choice.addEventListener("change", show);
  show();
  note.hidden = true;
  one("#zones").hidden = false;
}

function followDays() {
  const days = all(".day");
  function mark() {
    const shown = days.filter((day) => !day.hidden);
    const current = shown.filter((day) => day.getBoundingClientRect().top < window.innerHeight / 3).pop() || shown[0];
    for (const day of days) {
      if (day === current) dayLink(day).setAttribute("aria-current", "true");
      else dayLink(day).removeAttribute("aria-current");
    }
  }
  window.addEventListener("scroll", mark, { passive: true });
  one("#filters").addEventListener("input", mark);
  mark();
}

offerSearch();
if (one("nav")) followDays();
if (one("#zone")) offerZones();
