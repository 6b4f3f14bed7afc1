package main

import (
	"fmt"
	"strconv"
	"time"

	"earley/internal/grammarfile"
	"earley/internal/job"
	"earley/internal/limit"
	"earley/internal/render"
)

// printStats prints what --stats asks for.
func printStats(p *render.Printer, loaded *grammarfile.Loaded, work job.Work, elapsed time.Duration) {
	row := func(name, value string) { p.Line(fmt.Sprintf("%-14s%s", name, value)) }
	counter := func(name string, count int) { row(name, strconv.Itoa(count)) }
	row("grammar", render.Describe(loaded))
	if work.Inputs > 0 {
		counter("inputs", work.Inputs)
		counter("positions", work.Positions)
		counter("sets", work.Parser.Sets)
		counter("items", work.Parser.Items)
		counter("spans", work.Parser.Spans)
		counter("plans", work.Parser.Plans)
		counter("leo jumps", work.Parser.Jumps)
		counter("forest nodes", work.Parser.Nodes)
	}
	row("time", elapsed.Round(10*time.Microsecond).String())
	row("memory", limit.Held().String())
	p.Flush()
}
