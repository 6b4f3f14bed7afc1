package main

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"earley/internal/job"
	"earley/internal/limit"
	"earley/internal/source"
)

// These are the kinds of value that flags take. Each checks its text, be it from a flag, a variable or a file.

func names[T ~string](values []T) []string {
	texts := make([]string, len(values))
	for i, v := range values {
		texts[i] = string(v)
	}
	return texts
}

// choice is one of a few words.
type choice[T ~string] struct {
	value   *T
	allowed []T
}

func (c choice[T]) String() string { return string(*c.value) }
func (c choice[T]) Type() string   { return "NAME" }

func (c choice[T]) Set(text string) error {
	if !slices.Contains(c.allowed, T(text)) {
		return errors.New("choose " + source.List(names(c.allowed), "or"))
	}
	*c.value = T(text)
	return nil
}

// number is a count that may not have been given.
type number struct {
	value, least int
	given        bool
}

func (n *number) Type() string { return "N" }

func (n *number) String() string {
	if n.value == 0 && !n.given {
		return ""
	}
	return strconv.Itoa(n.value)
}

func (n *number) Set(text string) error {
	value, err := strconv.Atoi(text)
	if err != nil || value < n.least || value >= math.MaxInt32 {
		return fmt.Errorf("give a whole number from %d to two billion", n.least)
	}
	n.value = value
	n.given = true
	return nil
}

func (n *number) bound() job.Bound { return job.Bound{Value: n.value, Given: n.given} }

// seed is any 64 bits, with or without a sign.
type seed uint64

func (s *seed) String() string { return strconv.FormatUint(uint64(*s), 10) }
func (s *seed) Type() string   { return "S" }

func (s *seed) Set(text string) error {
	digits, negative := strings.CutPrefix(text, "-")
	value, err := strconv.ParseUint(digits, 10, 64)
	if err != nil {
		return errors.New("give a whole number")
	}
	if negative {
		value = -value
	}
	*s = seed(value)
	return nil
}

// memory is an amount such as 512MiB.
type memory limit.Bytes

func (m *memory) String() string { return limit.Bytes(*m).String() }
func (m *memory) Type() string   { return "SIZE" }

func (m *memory) Set(text string) error {
	bytes, err := limit.ParseBytes(text)
	*m = memory(bytes)
	return err
}

// duration is a time with its unit, or a number of seconds.
type duration time.Duration

func (d *duration) Type() string { return "TIME" }

func (d *duration) String() string {
	if *d == 0 {
		return ""
	}
	return time.Duration(*d).String()
}

func (d *duration) Set(text string) error {
	value, err := time.ParseDuration(text)
	// With "s" added, a mistake such as "5u" would pass as microseconds.
	if err != nil && !strings.ContainsAny(text, "hmunµ") {
		value, err = time.ParseDuration(text + "s")
	}
	if err != nil || value < 0 {
		return errors.New("give a time such as 500ms, 10s or 2m")
	}
	*d = duration(value)
	return nil
}

// encoding is a character encoding, given by name.
type encoding struct{ value source.Encoding }

func (e *encoding) String() string { return e.value.Name }
func (e *encoding) Type() string   { return "NAME" }

func (e *encoding) Set(text string) (err error) {
	e.value, err = source.LookupEncoding(text)
	return err
}

// textList is the texts of a flag that may be repeated.
type textList []string

func (l *textList) String() string { return strings.Join(*l, " ") }
func (l *textList) Type() string   { return "STRING" }

func (l *textList) Set(text string) error {
	*l = append(*l, text)
	return nil
}

// valueList is the paths or rules of a flag that may be repeated. A comma is part of a value.
type valueList []string

func (l *valueList) String() string { return strings.Join(*l, " ") }
func (l *valueList) Type() string   { return "STRING" }

// Values makes the value a settings.Repeated.
func (l *valueList) Values() []string { return *l }

func (l *valueList) Set(text string) error {
	if strings.TrimSpace(text) == "" {
		return errors.New("give it a value, or leave it out")
	}
	*l = append(*l, text)
	return nil
}

// symbolList is names with commas between them. A comma within angle brackets is part of a name.
type symbolList []string

func (l *symbolList) String() string { return strings.Join(*l, ",") }
func (l *symbolList) Type() string   { return "A,B" }

// Items makes the value a settings.List.
func (l *symbolList) Items() []string { return *l }

func (l *symbolList) Set(text string) error {
	start := 0
	inBrackets := false
	for i, c := range text {
		switch {
		case c == '<':
			inBrackets = true
		case c == '>':
			inBrackets = false
		case c == ',' && !inBrackets:
			l.add(text[start:i])
			start = i + 1
		}
	}
	l.add(text[start:])
	return nil
}

func (l *symbolList) add(name string) {
	if name != "" {
		*l = append(*l, strings.TrimSpace(name))
	}
}
