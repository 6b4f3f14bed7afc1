package main

import (
	"testing"

	"earley/internal/grammartest"
	"earley/internal/parser"
)

func TestEachWorkloadIsASentenceOfAboutItsSize(t *testing.T) {
	t.Chdir(grammartest.Root())
	for _, w := range workloads {
		l, err := w.load()
		if err != nil {
			t.Fatal(err)
		}
		size := w.sizes[0]
		text := w.input(l, size)
		if _, result := l.Parse(w.name, text, parser.Options{}, nil); !result.Accepted {
			t.Errorf("%s is rejected at %d", w.name, result.Rejection.At)
		}
		if len(text) < size*9/10 || len(text) > size*11/10 || text != w.input(l, size) {
			t.Errorf("%s has %d bytes where %d were asked for, or is not the same each time", w.name, len(text), size)
		}
	}
}
