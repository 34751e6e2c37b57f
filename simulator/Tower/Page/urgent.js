// The most urgent alarm, on one line that nothing scrolls or covers.

import { capital, html, setClasses, setText, trackWords } from "./dom.js";

/** Of two that are as urgent, a cause says more than a consequence. */
export const mostUrgent = alarms => alarms.toSorted((a, b) => b.urgency - a.urgency || b.cause - a.cause)[0];

export function buildUrgent(strip) {
  const [what, remedy, more] = [html("strong"), html("span"), html("small")];
  strip.append(what, " ", remedy, " ", more);
  return state => {
    const { alarms } = state;
    const first = mostUrgent(alarms);
    strip.hidden = !first;
    if (first) {
      // Staff in a second track need their warning as much as those in the first.
      const alike = alarms.filter(alarm => alarm.urgency === first.urgency && alarm.remedy === first.remedy && alarm.subject_kind === first.subject_kind);
      const named = first.danger && first.subject_kind ? alike : [first];
      const subjects = [...new Set(named.map(alarm => alarm.subject_kind === "track" ? trackWords(state, alarm.subject) : alarm.subject))].join(", ");
      const rest = alarms.filter(alarm => !named.includes(alarm));
      const dangers = rest.filter(alarm => alarm.danger).length;
      setClasses(strip, { danger: first.danger, warning: !first.danger && !first.stops_push });
      setText(what, `▲ ${capital(first.subject_kind ? first.text.replace(/\d+/, subjects) : first.text)}.`);
      setText(remedy, first.remedy);
      setText(more, rest.length ? `${rest.length} more${dangers ? `, ${dangers} dangerous` : ""}` : "");
    }
  };
}
