"use strict";

const one = (selector, within = document) => within.querySelector(selector);
const all = (selector, within = document) => Array.from(within.querySelectorAll(selector));
const dayLink = (day) => one(`.days a[href="#${day.id}"]`);

// Search ignores case and accents, also for the letters that Unicode does not take apart.
const PLAIN = { "ø": "o", "ł": "l", "đ": "d", "ð": "d", "ı": "i", "ß": "ss", "æ": "ae", "œ": "oe", "ς": "σ", "’": "'" };
const fold = (text) =>
  text.normalize("NFKD").toLowerCase().replace(/[\u0300-\u036f]/g, "").replace(/[øłđðıßæœς’]/g, (letter) => PLAIN[letter]);

const CHAIR = /^(Chairs?|Proposed chair): /;

// A table closes up around what is left of it: rooms without a match go, and rows in which nothing starts.
function narrow(table, filtered) {
  table.classList.toggle("narrowed", filtered);
  for (const box of all("td.full", table)) box.classList.toggle("out", !one(".item:not([hidden])", box));
  for (const row of all("tbody tr", table)) row.classList.toggle("out", filtered && !one("td.full:not(.out)", row));
  const kept = new Set(all("td.full:not(.out)", table).map((box) => box.dataset.column));
  const rooms = all("th.place", table).map((head) => head.dataset.column);
  const plenaryOnly = kept.has(undefined) && !rooms.some((room) => kept.has(room));
  for (const cell of all("[data-column]", table)) {
    cell.hidden = filtered && !kept.has(cell.dataset.column) && !(plenaryOnly && rooms.includes(cell.dataset.column));
  }
  const across = all("th.place:not([hidden])", table).length;
  for (const box of all("td.plenary", table)) Object.assign(box, { colSpan: across || 1, hidden: !across });
  table.style.setProperty("--columns", all("th[data-column]:not([hidden])", table).length);
  table.parentElement.hidden = kept.size === 0;
}

function offerSearch() {
  const form = one("#filters");
  const entries = all("#list [data-entry]").map((element) => {
    const [track, room] = [element.dataset.track, element.closest(".room")];
    const about = room ? [track, ...all("h4, .where, .chairs", room).map((part) => part.textContent.replace(CHAIR, ""))] : [];
    const own = all(".what > :not(details)", element).map((part) => part.textContent);
    return { element, track, text: fold([...own, ...about].join(" ")) };
  });
  const talks = all(".talk").length;

  function filter() {
    const words = fold(one("#search").value).split(/[\s,;]+/).filter(Boolean);
    const track = one("#track").value;
    const filtered = words.length > 0 || track !== "";
    const matching = new Set();
    for (const entry of entries) {
      entry.element.hidden = (track !== "" && entry.track !== track) || !words.every((word) => entry.text.includes(word));
      if (!entry.element.hidden) matching.add(entry.element.dataset.entry);
    }
    for (const group of all("#list .room, #list .session, #list .day")) group.hidden = !one("[data-entry]:not([hidden])", group);
    for (const item of all(".item")) item.hidden = !item.dataset.entries.split(" ").some((entry) => matching.has(entry));
    for (const door of all(".door")) door.hidden = !door.dataset.entries.split(" ").some((entry) => matching.has(entry));
    for (const table of all("table")) narrow(table, filtered);
    for (const day of all("#grid .day")) day.hidden = one(".frame", day).hidden;
    if (one(".days")) for (const day of all(".day")) dayLink(day).hidden = day.hidden;
    const events = all(".event:not([hidden])").length;
    const more = events ? `, and ${events} ${events > 1 ? "events" : "event"}` : "";
    const found = one("#found");
    found.textContent = filtered ? `Showing ${matching.size - events} of ${talks} ${found.dataset.noun}${more}` : "";
    one("#nothing").hidden = !filtered || matching.size > 0;
  }

  form.addEventListener("input", () => {
    filter();
    window.scrollTo(0, Math.min(window.scrollY, one(".masthead").offsetHeight));
  });
  form.addEventListener("change", filter);
  form.addEventListener("reset", () => setTimeout(filter));
  form.addEventListener("submit", (event) => event.preventDefault());
  form.hidden = false;
  if (one("#search").value || one("#track").value) filter();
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
    const differs = (element) => stamp(mine, element) !== stamp(theirs, element);
    if ("remote" in choice.dataset && times.some(differs)) choice.value = own;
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

// Marks the view and the day in sight, and lets the other view open on that day.
function follow() {
  const days = all(".day");
  function mark() {
    const shown = days.filter((day) => day.offsetParent);
    const reached = shown.filter((day) => day.getBoundingClientRect().top < window.innerHeight / 3).pop();
    const current = reached || shown[0];
    const date = reached && reached !== shown[0] && (reached.dataset.date || "undated");
    one(".for-list").hash = date ? `day-${date}` : "list";
    one(".for-grid").hash = date ? `grid-${date}` : "grid";
    const link = current && dayLink(current);
    if (link && !link.hasAttribute("aria-current")) link.parentElement.scrollLeft = link.offsetLeft - link.parentElement.offsetLeft - 32;
    const marked = [link, one(`.for-${all("#grid, #doors").find((view) => view.offsetParent)?.id ?? "list"}`)];
    for (const each of all("nav a")) {
      if (marked.includes(each)) each.setAttribute("aria-current", "true");
      else each.removeAttribute("aria-current");
    }
  }
  window.addEventListener("scroll", mark, { passive: true });
  window.addEventListener("hashchange", mark);
  window.addEventListener("load", mark);
  one("#filters").addEventListener("input", mark);
  mark();
}

offerSearch();
follow();
if (one("#zone")) offerZones();
