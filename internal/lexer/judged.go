package lexer

// Where a grammar has predicates, the class that a parser is fed also says which of them fail before it. Such a class
// is a judged one. Only the parser sees them: an Input holds plain classes.

import (
	"sync"

	"earley/internal/automaton"
	"earley/internal/grammar"
)

const (
	// firstJudged is above every plain class.
	firstJudged Class = 1 << 26
	// noClass is the plain class of the end of the text. No terminal reads it.
	noClass Class = -1
)

// judgement is what a judged class stands for.
type judgement struct {
	plain   Class
	failing grammar.Failing
}

// judgedClasses numbers the judgements as they are met. It is safe for concurrent use.
type judgedClasses struct {
	mu         sync.RWMutex
	judgements []judgement
	classes    map[judgement]Class
}

func (j *judgedClasses) classOf(made judgement) Class {
	if made.failing == grammar.NoneFailing && made.plain != noClass {
		return made.plain
	}
	j.mu.Lock()
	defer j.mu.Unlock()
	class, known := j.classes[made]
	if !known {
		if j.classes == nil {
			j.classes = map[judgement]Class{}
		}
		class = firstJudged + Class(len(j.judgements))
		j.classes[made] = class
		j.judgements = append(j.judgements, made)
	}
	return class
}

func (j *judgedClasses) judgementOf(c Class) judgement {
	if c < firstJudged {
		return judgement{plain: c}
	}
	j.mu.RLock()
	defer j.mu.RUnlock()
	return j.judgements[c-firstJudged]
}

// Failing implements Alphabet.
func (l *Lexer) Failing(c Class) grammar.Failing { return l.judged.judgementOf(c).failing }

// Openers implements Alphabet.
func (l *Lexer) Openers(c Class) []grammar.Symbol {
	plain := l.judged.judgementOf(c).plain
	if plain == noClass {
		return nil
	}
	return l.Catalogue.Openers(plain)
}

// Step implements Alphabet.
func (l *Lexer) Step(t grammar.Symbol, s automaton.State, c Class) automaton.State {
	plain := l.judged.judgementOf(c).plain
	if plain == noClass {
		return automaton.Dead
	}
	return l.Catalogue.Step(t, s, plain)
}
