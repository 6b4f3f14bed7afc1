package render

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"earley/internal/forest"
	"earley/internal/grammar"
	"earley/internal/lexer"
	"earley/internal/memory"
	"earley/internal/source"
)

// These keep the report short when there are 10^50 trees.
const (
	mostReadingsInText = 4
	mostReadingsInJSON = 10
	mostPartsInText    = 14
	mostPartsInJSON    = 100
	placesInText       = 3
	placesInJSON       = 25
	mostListedPlaces   = 5
	longestPart        = 24
)

type ambiguityWriter struct {
	*Printer
	g     *grammar.Grammar
	in    *lexer.Input
	found *forest.Ambiguities
}

// Ambiguities prints where and why an input is ambiguous.
// It shows perCause places of each cause, or a number that suits the format if that is 0.
func (p *Printer) Ambiguities(o *Outcome, g *grammar.Grammar, a *forest.Ambiguities, perCause int, format Format) {
	w := ambiguityWriter{Printer: p, g: g, in: o.Input, found: a}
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
	counts := make([]int, len(w.found.Causes))
	rest = make([][]forest.Place, len(w.found.Causes))
	for _, place := range w.found.Places {
		counts[place.Cause]++
		if counts[place.Cause] <= perCause {
			shown = memory.Append(shown, place)
		} else {
			rest[place.Cause] = memory.Append(rest[place.Cause], place)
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
	seen := make([]int, len(w.found.Causes))
	for _, place := range shown {
		w.textPlace(place)
		seen[place.Cause]++
		if seen[place.Cause] == perCause && len(rest[place.Cause]) > 0 {
			w.sameCause(rest[place.Cause])
		}
		w.line()
	}
	w.line(source.Plural(len(w.found.Places), "ambiguous place"), ", ", source.Plural(len(w.found.Causes), "cause"))
}

func (w ambiguityWriter) textPlace(place forest.Place) {
	w.headline(place)
	readings := w.readings(place, mostReadingsInText)
	trim(readings, mostPartsInText)
	lines := make([]string, len(readings))
	width := 0
	for i, r := range readings {
		lines[i] = w.readingText(r)
		width = max(width, columns(source.Printable(lines[i])))
	}
	for i, r := range readings {
		rule := lineOf(w.g.Files, r.rule.At) + "  " + w.g.RuleSource(r.rule)
		w.put("  ", decimal(i+1), "  ", w.paint(symbolStyle, lines[i]), padding(lines[i], width))
		w.line("   ", w.paint(faintStyle, rule))
	}
	if place.Readings > len(readings) {
		w.line("  …")
	}
	if cycle := w.found.Cycle(place); len(cycle) > 0 {
		w.Line("  a cycle gives it infinitely many trees: " + w.cycleText(cycle))
	}
}

// headline says where a place is and how many readings it has, and underlines it in the input.
func (w ambiguityWriter) headline(place forest.Place) {
	at := w.in.Offset(place.Start)
	text := w.in.Text(place.Start, place.End)
	count := decimal(place.Readings)
	if place.Readings == forest.ManyReadings {
		count = "countless"
	}
	shortText := source.Shorten(text, 2*longestPart)
	message := fmt.Sprintf("<%s> has %s readings of %s", w.g.Name(place.Symbol), count, strconv.Quote(shortText))
	warning := w.in.File.WarningAt(at, message)
	w.line(w.paint(strongStyle, warning.Place()+":"), " ", w.paint(warningStyle, warning.Message))
	w.excerpt(w.in.File, at, at+source.Offset(len(text)), warningStyle)
}

// cycleText names the symbols of a cycle. One of helpers alone has no name that the user knows, so its line is given.
func (w ambiguityWriter) cycleText(cycle []grammar.Symbol) string {
	isWritten := func(s grammar.Symbol) bool { return !w.g.Kind(s).IsHelper() }
	if !slices.ContainsFunc(cycle, isWritten) {
		return "the repeat at " + lineOf(w.g.Files, w.g.Symbols[cycle[0]].At) + " repeats what can be empty"
	}
	names := w.names(cycle)
	names = append(names, names[0])
	words := strings.Fields(strings.Join(names, " → "))
	return cutList(words, 2*mostInSet)
}

func (w ambiguityWriter) sameCause(places []forest.Place) {
	var where []string
	for _, place := range places {
		position := w.in.File.Position(w.in.Offset(place.Start))
		text := decimal(position.Line) + ":" + decimal(position.Column)
		if slices.Contains(where, text) {
			continue
		}
		if len(where) == mostListedPlaces {
			where = append(where, "…")
			break
		}
		where = append(where, text)
	}
	count := source.Plural(len(places), "more place")
	w.line("  the same rules make ", count, " ambiguous, at ", strings.Join(where, ", "))
}

func (w ambiguityWriter) asJSON(perCause int) {
	shown, _ := w.split(perCause)
	w.key("ambiguous").bool(len(w.found.Places) > 0)
	w.key("places").int(len(w.found.Places))
	w.key("ambiguities").objects(len(shown), func(i int) {
		place := shown[i]
		w.jsonPart(place.Node)
		w.place(w.in.File, w.in.Offset(place.Start))
		w.key("cause").int(place.Cause)
		w.key("places_with_cause").int(w.found.Causes[place.Cause])
		if cycle := w.found.Cycle(place); cycle != nil {
			w.key("cycle").strings(w.names(cycle))
		}
		w.key("reading_count")
		if place.Readings == forest.ManyReadings {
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
	w.grammarPlace(w.g.Files, r.rule.At)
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
