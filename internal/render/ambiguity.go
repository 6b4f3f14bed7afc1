package render

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"earley/internal/forest"
	"earley/internal/grammar"
	"earley/internal/source"
)

// These keep the report short when there are 10^50 trees.
const (
	mostReadingsInText, mostReadingsInJSON = 4, 10
	mostPartsInText, mostPartsInJSON       = 14, 100
	placesInText, placesInJSON             = 3, 25
	mostListedPlaces                       = 5
	longestPart                            = 24
)

type ambiguityWriter struct {
	canvas
	*forest.Ambiguities
}

// Ambiguities prints where and why an input is ambiguous. It shows so many places of each cause, or a fitting number if that is 0.
func (p *Printer) Ambiguities(o *Outcome, g *grammar.Grammar, a *forest.Ambiguities, perCause int, format Format) {
	w := ambiguityWriter{canvas{p, g, o.Input}, a}
	switch {
	case format == JSON:
		p.result(o, func() { w.asJSON(cmp.Or(perCause, placesInJSON)) })
	case len(a.Places) == 0:
		p.line(source.Printable(o.Title()), ": ", p.paint(terminalStyle, "one tree, no ambiguity"))
	default:
		w.asText(cmp.Or(perCause, placesInText))
	}
}

// split divides the places into the first few of each cause and, by cause, the rest.
func (w ambiguityWriter) split(perCause int) (shown []forest.Place, rest [][]forest.Place) {
	counts := make([]int, len(w.Causes))
	rest = make([][]forest.Place, len(w.Causes))
	for _, place := range w.Places {
		if counts[place.Cause]++; counts[place.Cause] <= perCause {
			shown = append(shown, place)
		} else {
			rest[place.Cause] = append(rest[place.Cause], place)
		}
	}
	return shown, rest
}

func (w ambiguityWriter) names(symbols []grammar.Symbol) []string {
	var names []string
	for _, s := range symbols {
		names = append(names, w.g.Name(s))
	}
	return names
}

func (w ambiguityWriter) asText(perCause int) {
	shown, rest := w.split(perCause)
	seen := make([]int, len(w.Causes))
	for _, place := range shown {
		w.textPlace(place)
		if seen[place.Cause]++; seen[place.Cause] == perCause && len(rest[place.Cause]) > 0 {
			w.sameCause(rest[place.Cause])
		}
		w.line()
	}
	w.line(source.Plural(len(w.Places), "ambiguous place"), ", ", source.Plural(len(w.Causes), "cause"))
}

func (w ambiguityWriter) textPlace(place forest.Place) {
	at, text := w.in.Offset(place.Start), w.in.Text(place.Start, place.End)
	count := decimal(place.Readings)
	if place.Readings == forest.ManyReadings {
		count = "countless"
	}
	headline := w.in.File.WarningAt(at, fmt.Sprintf("<%s> has %s readings of %s", w.g.Name(place.Symbol), count, strconv.Quote(source.Shorten(text, 2*longestPart))))
	w.line(w.paint(strongStyle, headline.Place()+":"), " ", w.paint(warningStyle, headline.Message))
	w.excerpt(w.in.File, at, at+source.Offset(len(text)), warningStyle)
	readings := w.readings(place, mostReadingsInText)
	trim(readings, mostPartsInText)
	lines, width := make([]string, len(readings)), 0
	for i, r := range readings {
		lines[i] = w.readingText(r)
		width = max(width, columns(source.Printable(lines[i])))
	}
	for i, r := range readings {
		w.line("  ", decimal(i+1), "  ", w.paint(symbolStyle, lines[i]), padding(lines[i], width), "   ",
			w.paint(faintStyle, lineOf(w.g.File, r.rule.At)+"  "+w.g.RuleSource(r.rule)))
	}
	if place.Readings > len(readings) {
		w.line("  …")
	}
	switch cycle := w.Cycle(place); {
	case len(cycle) == 0:
	case slices.ContainsFunc(cycle, func(s grammar.Symbol) bool { return !w.g.Kind(s).IsHelper() }):
		names := w.names(cycle)
		w.Line("  a cycle gives it infinitely many trees: " + cutList(strings.Fields(strings.Join(append(names, names[0]), " → ")), 2*mostInSet))
	default:
		w.Line("  a cycle gives it infinitely many trees: the repeat at " + lineOf(w.g.File, w.g.Symbols[cycle[0]].At) + " repeats what can be empty")
	}
}

func (w ambiguityWriter) sameCause(places []forest.Place) {
	var where []string
	for _, place := range places {
		position := w.in.File.Position(w.in.Offset(place.Start))
		if text := decimal(position.Line) + ":" + decimal(position.Column); !slices.Contains(where, text) {
			if len(where) == mostListedPlaces {
				where = append(where, "…")
				break
			}
			where = append(where, text)
		}
	}
	w.line("  the same rules make ", source.Plural(len(places), "more place"), " ambiguous, at ", strings.Join(where, ", "))
}

func (w ambiguityWriter) asJSON(perCause int) {
	shown, _ := w.split(perCause)
	w.key("ambiguous").bool(len(w.Places) > 0)
	w.key("places").int(len(w.Places))
	w.key("ambiguities").objects(len(shown), func(i int) {
		place := shown[i]
		w.jsonPart(place.Node)
		w.place(w.in.File, w.in.Offset(place.Start))
		w.key("cause").int(place.Cause)
		w.key("places_with_cause").int(w.Causes[place.Cause])
		if cycle := w.Cycle(place); cycle != nil {
			w.key("cycle").strings(w.names(cycle))
		}
		if w.key("reading_count"); place.Readings == forest.ManyReadings {
			w.null()
		} else {
			w.int(place.Readings)
		}
		readings := w.readings(place, mostReadingsInJSON)
		trim(readings, mostPartsInJSON)
		w.key("readings").objects(len(readings), func(i int) { w.jsonReading(readings[i]) })
	})
}

func (w ambiguityWriter) jsonReading(r *reading) {
	w.key("rule").string(w.g.RuleSource(r.rule))
	w.key("alt").int(r.rule.Alt)
	w.place(w.g.File, r.rule.At)
	w.key("cut").bool(r.cutBefore || r.cutAfter)
	w.key("children").array(func() {
		for _, part := range r.parts {
			if part.role != closes { // a helper stands before its children, and its span says which they are
				w.object(func() { w.jsonPart(part.Node) })
			}
		}
	})
}

func (w ambiguityWriter) jsonPart(n forest.Node) {
	if !w.g.Kind(n.Symbol).IsTerminal() {
		w.key("symbol").string(w.g.Name(n.Symbol))
	}
	w.key("start").int(int(n.Start))
	w.key("end").int(int(n.End))
	if text := w.in.Text(n.Start, n.End); len(text) > 4*longestLabel && w.in.File.Binary {
		w.key("text").text(text[:longestLabel]+"...", true)
	} else {
		w.key("text").text(source.Shorten(text, 4*longestLabel), w.in.File.Binary)
	}
}
