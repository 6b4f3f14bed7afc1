package parser_test

import (
	"testing"

	"earley/internal/grammartest"
)

func TestMain(m *testing.M) {
	grammartest.CollectRarely()
	m.Run()
}
