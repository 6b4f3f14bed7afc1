package main

import (
	"fmt"
	"time"

	"earley/internal/grammarfile"
	"earley/internal/input"
	"earley/internal/limit"
	"earley/internal/parser"
	"earley/internal/render"
)

// work sums up what the parser did for some inputs.
type work struct {
	parser.Work
	inputs, positions int
	// lastItems is the size of the latest parse.
	lastItems int
}

func (w *work) add(length input.Position, done parser.Work) {
	w.Add(done)
	w.inputs, w.positions, w.lastItems = w.inputs+1, w.positions+int(length), done.Items
}

// totals is what --stats reports.
type totals struct {
	work
	loaded *grammarfile.Loaded
}

func (a *app) addWork(w work) {
	a.mu.Lock()
	defer a.mu.Unlock()
	a.totals.Add(w.Work)
	a.totals.inputs += w.inputs
	a.totals.positions += w.positions
}

func (a *app) printStats() {
	a.mu.Lock()
	t := a.totals
	a.mu.Unlock()
	if !a.stats || t.loaded == nil {
		return
	}
	row := func(name, value string) { a.messages.Line(fmt.Sprintf("%-14s%s", name, value)) }
	row("grammar", render.Describe(t.loaded))
	for _, counter := range []struct {
		name  string
		count int
	}{
		{"inputs", t.inputs}, {"positions", t.positions}, {"sets", t.Sets}, {"items", t.Items},
		{"spans", t.Spans}, {"plans", t.Plans}, {"leo jumps", t.Jumps}, {"forest nodes", t.Nodes},
	} {
		if t.inputs > 0 {
			row(counter.name, fmt.Sprint(counter.count))
		}
	}
	row("time", time.Since(a.started).Round(10*time.Microsecond).String())
	row("memory", limit.Held().String())
	a.messages.Flush()
}
