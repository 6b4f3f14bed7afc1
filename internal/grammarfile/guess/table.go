package guess

import (
	"earley/internal/grammarfile/infer"
	"earley/internal/grammarfile/syntax"
)

// What several rows say.
const (
	rangeMessage   = "this is read as a range"
	rangeHint      = `write "a" … "z"`
	patternMessage = "this right side is read as a regular expression"
	patternHint    = "put a pattern between slashes"
	barMessage     = "a bar before the first alternative is read as layout, and not as an empty alternative"
	barHint        = `write "" for an empty alternative`
	quotesHint     = "put a terminal in quotes"
	bracketHint    = "put it in quotes if it is a terminal"
	commentHint    = "turn prose into a comment"
	markMessage    = "this %s has no quotes, and is read as a terminal"
	asBNFMessage   = "the file does not read as %s, so it is read as bnf"
	leftOutHint    = "move any rule that should count into a block that is read"
	commaMessage   = "commas without quotes are read as joining symbols"
	commaHint      = `write "," for the terminal`
	linesHint      = "put | between them"
)

// Parts of the examples. A file needs some sound rules before a fault in it is taken for a slip.
const (
	sound = "\none ::= \"1\"\ntwo ::= \"2\"\nthree ::= \"3\""
	// block ends one block of a page, and begins the next.
	block = "\n```\n\n```\n"
)

// table holds every guess, in the order in which they apply. A test writes the table of docs/notations.md from it,
// and checks that each example needs its row and its occasion.
var table = rows{
	// Which blocks of a page count.
	{
		name: "notation-block", when: onPage, blocks: dropNotation,
		meaning: "a first block that spells out a `production` with its sign describes the notation. It is left out, " +
			"unless it and the later blocks need each other's names",
		message: "%s left out, as a description of the notation", hint: leftOutHint,
		example: example{grammar: `production ::= s "::=" s` + block + `t ::= "a"` + block + "u ::= t", accepts: "a"},
	},
	{
		name: "whole-block", when: onPage, blocks: dropPieces,
		meaning: "a block with the whole grammar replaces the blocks that give it in pieces. " +
			"But a later block of rules adds to it if it has a label or a new terminal, " +
			"and so does an earlier one that has both and begins with the same rule",
		message: "%s left out, since another block has the whole grammar", hint: leftOutHint,
		example: example{grammar: `s ::= t "x"` + block + `t ::= "y"` + block + "s ::= t\nt ::= 'a'", rejects: "y"},
	},
	{
		name: "illustration", when: onPage, blocks: dropIllustrations,
		meaning: "an unlabelled block that gives one rule again, with a name that the page has nowhere else, " +
			"is left out",
		message: "%s left out, as only an illustration", hint: leftOutHint,
		example: example{grammar: "s ::= t '+' t\nt ::= 'a'" + block + "s ::= left '+' right", accepts: "a+a"},
	},

	// Changes to the text.
	{
		name: "markup", when: inParagraphs, text: dropMarkup,
		meaning: "bullets, escapes and backquotes around rules are dropped, and a sign in bold is a terminal. " +
			"The rows of a table are rules if each has a name and `code`, and most names are used",
		message: "the marks of Markdown on this page are skipped", hint: labelHint, isNote: true,
		example: example{grammar: "- s ::= 'a' **;** 'b'", accepts: "a;b"},
	},
	{
		name: "lua-quotes", when: onPage, text: straightenQuotes,
		meaning: "`` `x´ `` is `'x'`",
		message: "` and ´ are read as quotes", hint: "write 'x'", isNote: true,
		example: example{grammar: "s ::= `(´ `)´", accepts: "()"},
	},
	{
		name: "keyword-tag", when: onPage, text: quoteTaggedKeywords,
		meaning: "`KEYWORD:if` is `\"if\"`",
		message: "the word after KEYWORD: is read as a terminal", hint: quotesHint, isHabit: true,
		example: example{grammar: "s ::= KEYWORD:if", accepts: "if"},
	},
	{
		name: "spaced-names", when: onPage, text: joinSpacedNames,
		meaning: "`long name ::= …` defines one name, if another rule uses it",
		message: "the spaces in the names of rules are read as _", hint: "put such a name in angle brackets",
		example: example{grammar: "s ::= long name+ 'c'\nlong name ::= 'a'" + sound, accepts: "aac"},
	},
	{
		name: "lines-of-file", when: onPage, text: addBarsToFile,
		meaning: "in a file without bars, the lines under a head are its alternatives, as in the C standard",
		message: "each line of a rule is read as an alternative, since the file has no bars", hint: linesHint,
		example: example{grammar: "s ::=\n  t\n  s t\nt ::=\n  'a'\n  'b'", accepts: "ba"},
	},
	{
		name: "lines-of-rule", when: underInfer, text: addBarsToKinds, doubt: doubtLinesOfKinds,
		meaning: "three or more lines without bars, in a rule such as `statement` or `factor`, are alternatives",
		message: "each line of this rule is read as an alternative", hint: linesHint,
		example: example{grammar: "statement ::= 'a'\n  'b'\n  'c'", accepts: "b"},
	},

	// Further readings of the whole file.
	{
		name: "stray-lines", when: afterFault | onPage, reread: withoutStrays,
		meaning: "a heading, prose or an example between rules is skipped. " +
			"A line with a rule's sign and symbols stays an error",
		message: "this text is not a rule, so it is skipped up to the next one", hint: commentHint,
		example: example{grammar: "My language\n\ns ::= one" + sound, accepts: "1"},
	},
	{
		name: "commas-among-bare", when: onPage, reread: withCommas,
		meaning: "in textbook, commas join symbols as in ISO, " +
			"if they outnumber the rules and other terminals have quotes",
		message: commaMessage, hint: commaHint, isHabit: true,
		example: example{
			grammar: "s = 'a', t, t\nt = u, 'b', u\nu = v, 'c'\nv = ! | @ | % | ^ | &", accepts: "a !cb!c @cb@c",
		},
	},
	{
		name: "as-bnf", when: afterFault, reread: afterSlip,
		meaning: "a file with quoted terminals is read again as bnf. " +
			"Each rule that still has a fault is tried once more",
		message: asBNFMessage, isNote: true,
		example: example{grammar: "[1] s ::= one { two }" + sound, accepts: "122"},
	},
	{
		name: "inner-sign", when: always, reread: afterInnerSign, ruleGoesOn: isInnerSign,
		meaning: "among rules with a sign such as `::=`, the `=` or `:` in `\"let\" name = value` begins no rule, " +
			"and counts as a fault",
		message: markMessage, // which bare-mark gives, as it reads the sign
		example: example{grammar: "s ::= 'let' one = two" + sound, accepts: "let1=2"},
	},
	{
		name: "quoted-punctuation", when: onPage, reread: afterQuotedPunctuation,
		meaning: "in textbook, bare brackets and `? * +` are operators, " +
			"if all other punctuation has quotes or a name such as `LPAREN`",
		message: "brackets and ? * + without quotes are read as operators, since other marks have quotes or names",
		hint:    bracketHint, isNote: true,
		example: example{grammar: "s ::= LPAREN [ MINUS ] RPAREN", accepts: "LPAREN RPAREN"},
	},
	{
		name: "quoted-bracket", when: always, reread: afterQuotedBracket,
		meaning: "the same, if `\"(\"` or `\"{\"` is among that punctuation",
		message: "brackets and ? * + without quotes are read as operators, since the file quotes a bracket",
		hint:    "put a terminal in quotes, or pass --syntax textbook", isHabit: true,
		example: example{grammar: `s ::= IF "(" { A } END`, accepts: "IF ( A A END"},
	},

	// Within the bnf reader.
	{
		name: "section-mark", when: afterFault, statement: skipSectionMark,
		meaning: "a `%%` after a faulty rule does not end the rules",
		message: "this %%%% is skipped, and what follows it is read as rules", hint: "remove it",
		example: example{grammar: "s ::= one '+' 0\n%%" + sound, accepts: "1+0"},
	},
	{
		name: "bare-pattern", when: inFaultyRule, whole: patternAmongQuoted,
		meaning: "a whole right side such as `-?[0-9]+(\\.[0-9]+)?` is a pattern",
		message: patternMessage, hint: patternHint,
		example: example{grammar: `s ::= -?[0-9]+(\.[0-9]+)?` + sound, accepts: "-1.5"},
	},
	{
		name: "arrow-remark", when: inFaultyRule, comment: arrowRemark,
		meaning: "an arrow such as `←` after two spaces begins a comment",
		message: "the words after this arrow are read as a remark", hint: commentHint,
		example: example{grammar: `s ::= one "a"   ← a number` + sound, accepts: "1a"},
	},
	{
		name: "joining-commas", when: inFaultyRule, term: joiningComma,
		meaning: "commas join symbols, if the file has one for at least every other rule",
		message: commaMessage, hint: commaHint, isNote: true,
		example: example{grammar: `s ::= one, "a", two, "b"` + sound, accepts: "1a2b"},
	},
	{
		name: "loose-ellipsis", when: inFaultyRule, term: looseEllipsis,
		meaning:    "an ellipsis that bnf cannot fill is prose, of which `ellipsis` may make a range",
		makesProse: true,
		example:    example{grammar: `s ::= "a" | ... | "Z"` + sound, accepts: "Q"},
	},
	{
		name: "backquotes", when: inFaultyRule, atom: backquoted,
		meaning: "`` `x` `` is a string, or a pattern if the file has one such as `` `[a-z]+` ``",
		message: "the texts in backquotes are read as regular expressions", hint: patternHint, isHabit: true,
		example: example{grammar: "s ::= `[a-c]+` `x|y`" + sound, accepts: "aby"},
	},
	{
		name: "prose-to-line-end", when: inFaultyRule, atom: proseInFaultyRule,
		meaning: "`? words ?` is prose. " +
			"So is the rest of an alternative, from `any` or three words without a rule on",
		makesProse: true,
		example:    example{grammar: "s ::= ? any letter ? '!'" + sound, accepts: "x!", infers: true},
	},
	{
		name: "negation", when: inFaultyRule, atom: negation,
		meaning: "`~'\"'` and `!'\"'` are any other character",
		message: "this is read as any character but the ones that it names", hint: `write a class, as in [^"]`,
		example: example{grammar: `s ::= ~"x"` + sound, accepts: "y"},
	},
	{
		name: "pattern-atoms", when: inFaultyRule, atom: patternAtom, ruleGoesOn: atAnyChar,
		meaning: "`.*`, `\\d`, `\\w`, `\\s`, `\\n`, `\\r` and `\\t` mean what they do in a pattern",
		message: "a . or an escape without quotes is read as in a regular expression",
		hint:    patternHint, isNote: true,
		example: example{grammar: `s ::= \d "#" .*` + sound, accepts: "1#x"},
	},
	{
		name: "bare-range", when: inFaultyRule, atom: bareRange,
		meaning: "`0-9` is a range",
		message: rangeMessage, hint: "write a class, as in [a-z]",
		example: example{grammar: `s ::= "#" 0-9+` + sound, accepts: "#55"},
	},
	{
		name: "bare-character", when: inFaultyRule, atom: bareChar, atChar: atLoneChar,
		meaning: "a number, or a single letter without a rule, is a terminal",
		message: "numbers and single letters without quotes are read as terminals", hint: quotesHint, isHabit: true,
		example: example{grammar: `s ::= "#" 42 x` + sound, accepts: "#42x"},
	},
	{
		name: "bare-mark", when: inFaultyRule, atom: bareMark,
		meaning: "a comma, or a run of `= < > : ! % ^ -`, is a terminal",
		message: markMessage, hint: quotesHint,
		example: example{grammar: `s ::= "a" >= "b"` + sound, accepts: "a>=b"},
	},
	{
		name: "option-of-words", when: afterFault | onPage, atom: optionOfWords,
		meaning: "in bnf, `[two words]` is an option and not a class, though the words have no rule",
		message: "brackets around words are read as an option, and not as a class", hint: "write ( )?", isNote: true,
		example: example{grammar: "%mode words\ns ::= 'a' 'b' 'c' [ELSE END] | ~'x'" + sound, accepts: "a b c"},
	},
	{
		name: "comment-as-prose", when: onPage, afterRule: proseInComment,
		meaning:    "in bnf, a comment as the whole right side, or `/* any … */` as the last alternative, is prose",
		makesProse: true,
		example:    example{grammar: "s ::= '#' t\nt ::= /* any letter */", accepts: "#x", infers: true},
	},

	// Within the textbook reader.
	{
		name: "lost-terminator", when: onPage, terminator: isMostlyTerminated,
		meaning: "in textbook, a last `;` or `.` only ends its rule, though one rule in five lacks it",
		message: "this rule lacks the last ; or . of the others, which is still read as ending them",
		hint:    "add it here, or put it in quotes where it is a terminal", isNote: true,
		example: example{grammar: "s ::= t ;\nt ::= u ;\nu ::= v ;\nv ::= w ;\nw ::= x", accepts: "x"},
	},
	{
		name: "pattern-among-bare", when: onPage, wholeBare: patternAmongBare,
		meaning: "in textbook, a whole right side such as `-?[0-9]+` or `\"[^\"]*\"` is a pattern",
		message: patternMessage, hint: patternHint,
		example: example{grammar: "s -> go to the n\nn -> -?[0-9]+", accepts: "go to the -12"},
	},
	{
		name: "repeated-class", when: onPage, pieces: repeatClasses,
		meaning: "in textbook, `[a-z]+` is a repeat",
		message: "a ?, * or + right after a class is read as an operator", hint: bracketHint, isNote: true,
		example: example{grammar: "s -> go to [0-9]+ !", accepts: "go to 1 2 !"},
	},
	{
		name: "bare-groups", when: onPage, style: findGroups,
		meaning: "in textbook, `( )` and `? * +` are operators, if some rule has `(a | b)` or `item*`",
		message: "( ) and ? * + are read as operators where they can be", hint: bracketHint, isNote: true,
		example: example{grammar: "s -> n (+ | -) n", accepts: "n - n"},
	},
	{
		name: "block-brackets", when: onPage, pieces: keepBlocks,
		meaning: "in textbook, `[ ]` and `{ }` are terminals where they look like a block or a subscript, " +
			"even if others are operators",
		message: "this %s is read as a terminal, though others are operators", hint: bracketHint,
		example: example{grammar: "s -> id [ expr ]\nexpr -> n { , n }", accepts: "id [ n , n ]"},
	},
	{
		name: "bare-brackets", when: onPage, style: findBrackets, pieces: tellOfBrackets,
		meaning: "in textbook, `[ ]` and `{ }` are operators, if one pair can be nothing else",
		message: "[ ] and { } are read as an option and a repeat", hint: bracketHint, isHabit: true,
		example: example{grammar: "s ::= n { , n }", accepts: "n , n , n"},
	},

	// Rewrites of the tree.
	{
		name: "habitual-bars", when: onPage, tree: dropHabitualBars, doubt: doubtHabitualBars,
		meaning: "a bar on a new line before the first alternative is layout, if three or more rules, " +
			"and nearly all that could, begin so",
		message: barMessage, hint: barHint, isHabit: true,
		example: example{grammar: "s ::= t '!'\nt ::=\n | u\n | v\nu ::=\n | 'a'\nv ::=\n | 'b'", rejects: "!"},
	},
	{
		name: "leading-bar", when: onPage, tree: dropBarsOfChoices,
		meaning: "the same in any rule that does not look like an option or a list",
		message: barMessage, hint: barHint, isHabit: true,
		example: example{grammar: "s ::= t '!'\nt ::=\n | 'a'\n | 'b'", rejects: "!"},
	},
	{
		name: "ellipsis", when: always, tree: each(syntax.Choice, closedGaps),
		meaning: "`\"a\" | \"...\" | \"z\"` is a range, and `\"a\" | \"...\" | \"Z\"` is all letters",
		message: "this is read as the characters between its neighbours", hint: rangeHint,
		example: example{grammar: `s ::= "a" | "..." | "z"`, accepts: "m"},
	},
	{
		name: "range-as-exception", when: always, tree: each(syntax.Except, rangeInException),
		meaning: "`'a' - 'z'` is a range",
		message: rangeMessage, hint: rangeHint,
		example: example{grammar: `s ::= 'a' - 'z'`, accepts: "m"},
	},
	{
		name: "range-as-option", when: always, tree: each(syntax.Repeat, rangeInOption),
		meaning: "in ebnf, `[a-z]` is a class if no rule has that name",
		message: "these brackets are read as a class, and not as an option", hint: rangeHint,
		example: example{grammar: `s = "_", [a-zA-Z], "." ;`, accepts: "_Q."},
	},
	{
		name: "repeated-option", when: onPage, tree: each(syntax.Repeat, repeatedOption),
		meaning: "`[x]*` is `x*`, and `[x]+` is `x+`",
		message: "these brackets are read as a group, since a repeat follows", hint: "write ( )",
		example: example{grammar: `s ::= ["a" "b"]+ "c"`, rejects: "c"},
	},
	{
		name: "remark", when: always, tree: each(syntax.Sequence, dropRemark),
		meaning: "words without a rule, in parentheses after two spaces at the end of an alternative, are left out",
		message: "these words in parentheses are read as a remark", hint: commentHint,
		example: example{grammar: `s ::= "-" "1"   (unary minus)`, accepts: "-1"},
	},
	{
		name: "prose", when: always, tree: each(syntax.Sequence, proseInSequence),
		meaning:    "an alternative that begins with `any` or with four words without a rule is prose",
		makesProse: true,
		example:    example{grammar: "s ::= '#' '#' '#' t\nt ::= every letter", accepts: "###y", infers: true},
	},
	{
		name: "range-as-name", when: always, tree: each(syntax.Name, rangeInName),
		meaning: "`a-z` is a range if no rule has that name",
		message: rangeMessage, hint: rangeHint,
		example: example{grammar: `s ::= "_" | a-z`, accepts: "m"},
	},
	{
		name: "option-as-class", when: onPage, tree: each(syntax.Class, optionOfName),
		meaning: "`[NAME]` is an option and not a class, if another rule uses that name",
		message: "these brackets are read as an option, and not as a class", hint: "write %s?",
		example: example{grammar: "%mode words\ns ::= 'a' [NUM] | 'b' NUM", accepts: "a"},
	},
	{
		name: "dressed-class", when: onPage, tree: each(syntax.Class, rangeInClass),
		meaning: "`[0..9]` and `['a'-'z']` are `[0-9]` and `[a-z]`",
		message: "this is read as the class [%s]", hint: "write it so",
		example: example{grammar: `s ::= "#" [0..3]`, accepts: "#2"},
	},
	{
		name: "range-as-string", when: onPage, tree: each(syntax.Literal, rangeInString),
		meaning: "`'a-z'` is a range",
		message: rangeMessage, hint: rangeHint,
		example: example{grammar: `s ::= 'a-z'`, accepts: "m"},
	},
	{
		name: "pattern-as-string", when: onPage, tree: each(syntax.Literal, patternInString),
		meaning: "`\"[0-9]+\"` is a pattern",
		message: "this string is read as a regular expression", hint: patternHint,
		example: example{grammar: `s ::= "[0-9]+"`, accepts: "12"},
	},
	{
		name: "bare-keywords", when: onPage, tree: quoteKeywords,
		meaning: "`if`, `then` and other lower-case words without a rule are terminals, " +
			"where only punctuation has quotes or all names have angle brackets",
		message: "lower-case words without a rule are read as terminals", hint: quotesHint,
		example: example{grammar: `s ::= if "(" ")" then "{" "}" end`, accepts: "if () then {} end"},
	},

	// The steps of --infer.
	{
		name: "start", when: underInfer, infer: (*infer.Grammar).ChooseStart,
		meaning: "the start symbol is the rule that reaches most of the grammar. Standing first counts, and so does " +
			"a name such as `program`. A rule `line` that ends in a line end is repeated",
		message: "%s is the start symbol",
		example: example{grammar: "item ::= 'a'\nlist ::= item ',' item", accepts: "a,a"},
	},
	{
		name: "sketch", when: underInfer, infer: (*infer.Grammar).ReplaceSketches,
		meaning: "a rule for an identifier, a number or a string that is only words or an example, as `\"...\"` is, " +
			"gets the usual meaning of its name",
		message: "%s is only sketched, so it is %s",
		example: example{grammar: "s ::= 'say' string\nstring ::= '...'", accepts: `say "hi"`},
	},
	{
		name: "escapes", when: underInfer, infer: (*infer.Grammar).ReadEscapes,
		meaning: "`'\\n'`, `'\\r'` and `'\\t'` are escapes even in a notation without any",
		message: "%s is read as an escape",
		example: example{grammar: `[1] s ::= 'a' '\n' 'b'`, accepts: "a\nb"},
	},
	{
		name: "open-ellipsis", when: underInfer, infer: openGaps,
		meaning: "`a | b | ...` runs to the end of its alphabet",
		message: "this is the range %s",
		example: example{grammar: "s -> a | b | ...", accepts: "m"},
	},
	{
		name: "spaced-range", when: underInfer, infer: spacedRanges,
		meaning: "in textbook, `a - z` and `a .. z` are ranges",
		message: "this is the range %s",
		example: example{grammar: "s -> a - z", accepts: "m"},
	},
	{
		name: "word-for-empty", when: underInfer, infer: (*infer.Grammar).ReadStandInsForEmpty,
		meaning: "`e` or `null` is the empty text, if a list has no other end",
		message: "this alternative is the empty text",
		example: example{grammar: "List -> x List | e", accepts: "x x"},
	},
	{
		name: "own-comments", when: forTokens, infer: (*infer.Grammar).ReadOwnComments,
		meaning: "a rule named as a comment may stand anywhere. Only its opener and its closer are read. " +
			"A rule with structure, such as `\"[\" ID \":\" NUMBER \"]\"`, stays a phrase",
		message: "%s may stand between any two tokens",
		example: example{grammar: "s ::= 'a' 'b'\ncomment ::= '<' [a-z]* '>'", accepts: "a <1> b"},
	},
	{
		name: "descriptions", when: underInfer, infer: (*infer.Grammar).ReadProse,
		meaning: "prose that describes characters stands for them: `any letter`, `any character except '\"'`, " +
			"`one or more digits`, a `/pattern/`. Other prose matches nothing",
		message: "%s is %s",
		example: example{grammar: "s = '#', n ;\nn = ? one or more digits ? ;", accepts: "#12"},
	},
	{
		name: "names", when: underInfer, infer: (*infer.Grammar).DefineNames,
		meaning: "a name without a rule gets its [usual meaning](infer.md#names-without-a-rule), or is read as prose",
		message: "%s is %s",
		example: example{grammar: "s ::= 'go' NUMBER", accepts: "go 12"},
	},
	{
		name: "self-repeat", when: forTokens, infer: (*infer.Grammar).UnrollRepeats,
		meaning: "`number ::= digit {number}` is `digit+`, in a rule for an identifier or a number",
		message: "%s repeats its own name, which is read as more of its characters",
		example: example{grammar: "s ::= '#' number\nnumber ::= [0-9] {number}", rejects: "#1 2"},
	},
	{
		name: "any-order", when: forTokens, infer: (*infer.Grammar).ReadCommasAsBars,
		meaning: "`{letter, digit}` in the rule for an identifier is `{letter | digit}`",
		message: "the characters of this repeat may come in any order",
		example: example{grammar: "s = '#', id ;\nid = letter, {letter, digit} ;", accepts: "#a1"},
	},
	{
		name: "strings", when: forTokens, infer: (*infer.Grammar).GroupStrings,
		meaning: "a string ends at its first closing quote without a backslash. It may hold spaces, " +
			"and any sign if the grammar lists some",
		message: "these quotes may also hold %s",
		example: example{grammar: `s ::= "say" '"' [a-z]* '"'`, accepts: `say "a b"`},
	},
	{
		name: "tokens", when: forTokens, infer: (*infer.Grammar).MakeTokens,
		meaning: "a string, and a rule or a part of one that joins characters into a word or a number, is one token. " +
			"A rule that could be either, as `name \".\" name` could, stays a phrase",
		message: "%s is one token",
		example: example{grammar: "s ::= '!' w\nw ::= [a-z]+", rejects: "!a b"},
	},
	{
		name: "never-empty", when: forTokens, infer: (*infer.Grammar).ForbidEmptyWords,
		meaning: "an identifier or a number is never empty",
		message: "%s is never empty as a token",
		example: example{grammar: "s ::= 'go' number\nnumber ::= [0-9]*", rejects: "go"},
	},
	{
		name: "white-space", when: forTokens, infer: (*infer.Grammar).SkipSpace,
		meaning: "white space may stand between any two tokens, whatever the rules say of it. " +
			"`\"end if\"` is two tokens",
		message: "white space may stand between any two tokens",
		example: example{grammar: `s ::= "end if"`, accepts: "end   if"},
	},
	{
		name: "indentation", when: forTokens, infer: (*infer.Grammar).DeclareIndentation,
		meaning: "names such as `INDENT` and `DEDENT` are those of the [off-side rule](tokens.md#indentation)",
		message: "indentation makes blocks, as in Python",
		example: example{grammar: "s ::= 'a' ':' NL INDENT 'b' NL DEDENT", accepts: "a:\n  b\n"},
	},
	{
		name: "soft-line-ends", when: forTokens, infer: (*infer.Grammar).AllowLineEnds,
		meaning: "if the phrases ask for a blank line, or let a line end be both a token and white space, " +
			"it counts only where it can stand",
		message: "a line end is a token where it can stand, and white space elsewhere",
		example: example{grammar: `s ::= "a" "\n" "\n" "b"`, accepts: "a \n\nb"},
	},
	{
		name: "line-ends", when: forTokens, infer: (*infer.Grammar).DeclareLineEnds,
		meaning: "otherwise, if a phrase names one, line ends count as with [`%newline`](tokens.md#line-ends). " +
			"One may come before `}`, and at the end of the input",
		message: "each line with a token ends in %s",
		example: example{grammar: "s ::= 'a' ';' NL 'b'", rejects: "a\n;\nb"},
	},
	{
		name: "keywords", when: forTokens, infer: (*infer.Grammar).ReserveKeywords,
		meaning: "the words of the phrases are reserved",
		message: "%q is reserved",
		example: example{grammar: "s ::= 'let' ID", rejects: "let let"},
	},
	{
		name: "signs-in-values", when: forTokens, infer: (*infer.Grammar).WidenValues,
		meaning: "a guessed number may begin with `-`, and a guessed identifier may hold `-` and `.`, " +
			"unless that could be an operator",
		message: "%s is %s",
		example: example{grammar: "s ::= ID '=' NUMBER", accepts: "max-width = -1"},
	},
	{
		name: "numbers-apart", when: forTokens, infer: (*infer.Grammar).SeparateNumbers,
		meaning: "two guessed numbers do not touch",
		message: "%s does not begin directly after another number",
		example: example{grammar: "s ::= 'move' NUMBER NUMBER", rejects: "move 1.2.3"},
	},
	{
		name: "usual-comments", when: forTokens, infer: (*infer.Grammar).SkipUsualComments,
		meaning: "`#`, `//`, `--`, `/* */`, `(* *)` and `{ }` are comments if the grammar has no other use for the " +
			"opener, and `;` if it has no assignment either. " +
			"Where two minus signs can meet, `--` needs a space after it. " +
			"What they skip gets a [warning](infer.md#guessed-comments)",
		message: "%s begins a comment %s",
		example: example{grammar: "s ::= 'a' 'b'", accepts: "a /* c */ b"},
	},
	{
		name: "end-of-input", when: underInfer, infer: (*infer.Grammar).AnchorEOF,
		meaning: "`EOF` matches only at the end of the input",
		message: "%s matches only at the end of the input",
		example: example{grammar: "s ::= ('go' (';' | EOF))+", rejects: "go go"},
	},
}
