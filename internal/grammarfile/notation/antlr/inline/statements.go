package inline

// statement is an if, an assignment, or a lone expression. One of any other kind has only its words.
type statement struct {
	words []word
	// An if has a condition.
	condition       *term
	then, otherwise []statement
	// An assignment has a target as well as a value.
	target, value *term
}

// statements reads them up to a closing brace, for as long as goesOn allows.
func (p *parser) statements(goesOn func() bool) []statement {
	defer p.nest()()
	var all []statement
	for !p.atEnd() && !p.at("}") && goesOn() {
		if !p.accept(";") {
			all = append(all, p.statement())
		}
	}
	return all
}

func (p *parser) statement() statement {
	defer p.nest()()
	first := p.next
	var s statement
	if p.accept("if", "elif") {
		s = p.conditional()
	} else {
		s = p.simpleStatement()
	}
	s.words = p.words[first:p.next]
	return s
}

func (p *parser) conditional() statement {
	keyword := p.words[p.next-1]
	s := statement{condition: p.expression()}
	isPython := p.at(":")
	s.then = p.body()
	belongsToOuter := isPython && keyword.beginsLine && p.peek().column < keyword.column
	switch {
	case belongsToOuter:
	case p.at("elif"):
		s.otherwise = []statement{p.statement()}
	case p.accept("else"):
		s.otherwise = p.body()
	}
	return s
}

// body reads what an if or an else governs: a block in braces, a block of Python, or one statement.
func (p *parser) body() []statement {
	switch {
	case p.accept("{"):
		block := p.statements(func() bool { return true })
		p.expect("}")
		return block
	case p.accept(":"):
		first := p.peek()
		return p.statements(func() bool {
			next := p.peek()
			return !next.beginsLine || first.beginsLine && next.column >= first.column
		})
	case p.atEnd():
		p.fail()
		return nil
	}
	return []statement{p.statement()}
}

func (p *parser) simpleStatement() statement {
	first, hadFailed := p.next, p.hasFailed
	s := statement{value: p.expression()}
	if p.accept("=") {
		s.target, s.value = s.value, p.expression()
	}
	if !p.hasFailed && (p.atEnd() || p.at("}") || p.accept(";") || p.peek().beginsLine) {
		return s
	}
	p.next, p.hasFailed = first, hadFailed
	p.skipStatement()
	return statement{}
}

// skipStatement skips one of a kind that is not read. One that governs others, as a loop does, is a fault, since
// those must not be taken for statements of their own.
func (p *parser) skipStatement() {
	if p.at("for", "foreach", "while", "do", "switch", "try", "else", "return", "def", "with", "match") {
		p.fail()
	}
	for depth := 0; !p.atEnd(); {
		switch p.peek().text {
		case "(", "[", "{":
			depth++
		case ")", "]", "}":
			depth--
		}
		p.next++
		isLast := p.words[p.next-1].text == ";" || p.at("}") || p.peek().beginsLine
		if depth <= 0 && isLast {
			return
		}
	}
}
