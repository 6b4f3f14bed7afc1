package inline_test

import (
	"strings"
	"testing"

	"earley/internal/grammarfile/filetest"
	"earley/internal/grammarfile/notation/antlr/inline"
	"earley/internal/grammarfile/syntax"
)

// meanings holds, for what some code must mean, the ways to write it.
type meanings map[string][]string

func (m meanings) check(t *testing.T, read func(string) string) {
	t.Helper()
	for want, codes := range m {
		for _, code := range codes {
			if got := read(code); got != want {
				t.Errorf("%s is read as %q, want %q", code, got, want)
			}
		}
	}
}

func predicate(code inline.Code) string {
	return filetest.CodeString(&syntax.Code{Test: new(inline.Reader).Predicate(code)})
}

func action(text string) string {
	var shown []string
	for _, cases := range new(inline.Reader).Action(inline.Code{Text: text, InLexer: true}) {
		shown = append(shown, filetest.CodeString(&syntax.Code{Action: cases}))
	}
	return strings.Join(shown, "; ")
}

var lexersPredicates = meanings{
	`true`:  {`true`, ` True `, `!false`, `true || x()`, `(true) /* always */`},
	`false`: {`false`, `not True`, `x() && false`},
	`not ahead "."`: {
		`_input.LA(1) != '.'`, `this.InputStream.LA(1) != '.'`, `_input.La(1) != '.'`, `self._input.LA(1) != ord('.')`,
		`this._input.LA(1) !== 46`, `p.GetInputStream().LA(1) != '.'`, `_input->LA(1) != '.'`, `'.' != _input.LA(1)`,
		`this._input.LA(1) != '.'.charCodeAt(0)`, `(char)_input.LA(1) != '\u002E'`, `chr(self._input.LA(1)) != "."`,
	},
	`behind "\n"`:                       {`_input.LA(-1) == '\n'`},
	`ahead /(?s:.){1}[\x{27}-\x{27}]/`:  {`_input.LA(2) == '\''`},
	`behind /[\x{61}-\x{61}](?s:.){2}/`: {`_input.LA(-3) == 'a'`},

	`not ahead /(?s:.)/`: {`_input.LA(1) == EOF`, `_input.LA(1) == -1`, `_input.LA(1) == Token.EOF`},

	`not ahead /[\x{30}-\x{10FFFF}]/`:         {`_input.LA(1) < '0'`},
	`not (ahead "a" or ahead "b")`:            {`self._input.LA(1) not in (ord('a'), ord('b'))`},
	`(ahead "a" or (ahead "b" and column 1))`: {`LA(1) == 'a' || LA(1) == 'b' && getCharPositionInLine() == 0`},

	`ahead /\p{Nd}/`: {`Character.isDigit(_input.LA(1))`, `char.IsDigit((char)InputStream.LA(1))`},
	`behind /\pL/`:   {`Character.isLetter(Character.toCodePoint(_input.LA(-2), _input.LA(-1)))`},
	`column 1`: {
		`getCharPositionInLine() == 0`, `this.Column == 0`, `self.column == 0`, `p.GetCharPositionInLine() < 1`,
		`getInterpreter().getCharPositionInLine() == 0`,
	},
	`column 7-`:           {`getCharPositionInLine() > 5`, `6 <= this.column`},
	`column 3`:            {`_tokenStartCharPositionInLine == 0`, `self._tokenStartColumn == 0`},
	`not behind /(?s:.)/`: {`_input.index() == 0`, `getCharIndex() == 0`},
	`text "end"i`:         {`getText().equalsIgnoreCase("end")`, `self.text.lower() == "end"`},
	`in STRING`:           {`_mode == STRING`},
	`depth()`:             {`depth > 0`, `this.depth >= 1`, `depth`, `depth == true`, `depth != 0`},
	`not depth()`:         {`depth == 0`, `depth < 1`, `!this.depth`},
	`{depth == 2}`:        {`depth == 2`},
	`{a ) b}`:             {`a ) b`},
	`{}`:                  {``},
}

func TestPredicatesOfALexer(t *testing.T) {
	lexersPredicates.check(t, func(text string) string {
		return predicate(inline.Code{Text: text, InLexer: true, Offset: 2})
	})
}

func TestTheStartOfATokenIsKnownOnlyAfterFixedText(t *testing.T) {
	got := predicate(inline.Code{Text: `_tokenStartCharPositionInLine == 0`, InLexer: true, Offset: inline.Unknown})
	if want := "not _tokenStartCharPositionInLine()"; got != want {
		t.Errorf("it is read as %s, want %s", got, want)
	}
}

func TestPredicatesOfAParser(t *testing.T) {
	meanings{
		`not before Open`: {
			`_input.LA(1) != Open`, `self._input.LA(1) != JSParser.Open`, `this._input.LT(1).type != JSParser.Open`,
			`_input->LT(1)->getType() != JSParser::Open`, `getCurrentToken().getType() != Open`,
		},
		`before "get"`: {
			`_input.LT(1).getText().equals("get")`, `_input.LT(1).Text.Equals("get")`, `self._input.LT(1).text=='get'`,
			`p.GetTokenStream().LT(1).GetText() == "get"`, `"get".equals(_input.LT(1).getText())`,
			`TokenStream.LT(1).Text == "get"`,
		},
		`before 2 "none"i`:    {`"none".equalsIgnoreCase(_input.LT(2).getText())`},
		`before /a\.(?s:.)*/`: {`this._input.LT(1).text?.startsWith("a.") ?? false`},
		`after EOF`:           {`_input.LA(-1) == Token.EOF`},
		`not gap "\n"`:        {`_input.LT(-1).getLine() == _input.LT(1).getLine()`},
		`column 1`:            {`_input.LT(1).getCharPositionInLine() == 0`},
		`n("get", "2", Dot)`:  {`this.n(_input, "get", 2, $x, P.Dot)`, `Support.n('get', 2, Dot)`},
		`{$n < $total}`:       {`$n < $total`},
		`{_input.LA(9) == A}`: {`_input.LA(9) == A`},
	}.check(t, func(text string) string { return predicate(inline.Code{Text: text}) })
}

var actions = meanings{
	``: {
		``, `depth++;`, `self.depth += 1`, `this.seen = true;`, `System.out.println("a" + getText());`,
		`stack.push(getText()); // skip();`, `int n = getText().length();`,
		`print("skip()")`, `if (a) { depth--; }`,
		`for (int i = 0; i < 3; i++) { count += i; }`, `std::cout << getText() << std::endl;`,
	},
	`skip`: {
		`skip();`, `Skip();`, `self.skip()`, `l.Skip()`, `setChannel(HIDDEN);`, `_channel = HIDDEN;`,
		`$channel=HIDDEN;`, `this.Channel = Hidden;`, `self._channel = Token.HIDDEN_CHANNEL`, `depth++; skip();`,
	},
	`type A`:            {`setType(A);`, `_type = L.A;`, `this.type = L.A`, `Type = A;`, `setType(L::A);`},
	`type A; skip`:      {`setChannel(HIDDEN); setType(A);`},
	`push M; more`:      {`pushMode(M); more();`, "self.pushMode(self.M)\nself.more()"},
	`mode DEFAULT_MODE`: {`mode(DEFAULT_MODE);`, `l.SetMode(0)`},
	`pop`: {
		`popMode();`, `if (!_modeStack.isEmpty()) { popMode(); }`, `if (ModeStack.Count > 0) PopMode();`,
		`if len(self._modeStack) > 0: self.popMode()`, "\nif self._modeStack:\n  self.popMode()\n",
	},
	`type A if ahead "(" | type B`: {
		`if (_input.LA(1) == '(') setType(A); else setType(B);`, `_type = _input.LA(1) == '(' ? A : B;`,
		`if l.GetInputStream().LA(1) == '(' { l.SetType(A) } else { l.SetType(B) }`,
		"\nif self._input.LA(1) == 40:\n  self.type = A\nelse:\n  self.type = B\n",
	},
	`skip if (a() and b()) | nothing if a() | more`: {
		`if (a()) { if (b()) skip(); } else more();`, "\nif a():\n  if b():\n    skip()\nelse:\n  more()",
	},
	`skip if a() | more if b(); pop`:      {"\nif a():\n  skip()\nelif b():\n  more()\npopMode()"},
	`foo(); bar("x")`:                     {`self.foo(); bar("x");`},
	`kind(A)`:                             {`this.type = this.kind(L.A);`},
	`setText()`:                           {`setText(getText().trim());`},
	`{while (a) skip();}`:                 {`while (a) skip();`},
	`{_input.seek(3);}`:                   {`_input.seek(3);`},
	`{throw new Error("a");}`:             {`throw new Error("a");`},
	`{helper.handle(this);}`:              {`helper.handle(this);`},
	`{if (a) { skip(); if (b) more(); }}`: {`if (a) { skip(); if (b) more(); }`},
}

func TestActions(t *testing.T) { actions.check(t, action) }

func FuzzCodeIsReadWithoutAPanic(f *testing.F) {
	for _, m := range []meanings{lexersPredicates, actions} {
		for _, codes := range m {
			f.Add(codes[0])
		}
	}
	f.Add(strings.Repeat("(", 10_000))
	f.Add(strings.Repeat("if a ", 10_000))
	f.Fuzz(func(_ *testing.T, text string) {
		action(text)
		predicate(inline.Code{Text: text})
		predicate(inline.Code{Text: text, InLexer: true})
	})
}
