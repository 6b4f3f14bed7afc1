package parser_test

import (
	"runtime/debug"
	"testing"
)

// Thousands of short-lived parsers on a tiny heap would spend most of their time in the collector.
func TestMain(m *testing.M) {
	debug.SetGCPercent(1000)
	m.Run()
}
