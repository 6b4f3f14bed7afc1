package infer

// sort says what a conventional name stands for.
type sort uint8

const (
	sign sort = iota
	identifier
	number
	text
	truth
	// constant is a number, a string or a truth value.
	constant
	// character is one character of a word.
	character
	space
	lineEnd
	indentation
	dedentation
	nothing
	endOfInput
	comment
)

// meaning is a row of the table.
type meaning struct {
	sort sort
	// names are in lower case and without separators. {a,b} stands for either.
	names string
	// keywords are further names, which may also stand for their own text, as INT does in a declaration.
	keywords string
	pattern  string
	// signs are the spellings of a sign. Those that the grammar uses for something else are left out.
	signs string
	// isList is set if the signs are different operators, of which none is left out.
	isList bool
	// words spell it too, in any letter case.
	words string
}

const (
	namePattern         = `[\p{L}_][\p{L}0-9_]*`
	exponentPattern     = `([eE][+-]?[0-9]+)?`
	hexPattern          = `0[xX][0-9a-fA-F]+`
	integerPattern      = `[0-9]+|` + hexPattern + `|0[bB][01]+|0[oO][0-7]+`
	numberPattern       = `([0-9]*\.)?[0-9]+` + exponentPattern + `|` + hexPattern
	realPattern         = `[0-9]*\.[0-9]+` + exponentPattern + `|[0-9]+[eE][+-]?[0-9]+`
	doubleQuotedPattern = `"([^"\\]|\\(.|\n))*"`
	stringPattern       = doubleQuotedPattern + `|'([^'\\\n]|\\.)*'`
	charPattern         = `'([^'\\\n]|\\.[0-9a-fA-F]*)'`
	escapePattern       = `\\.`

	left    = "{l,left,o,open,opening,opened,begin,start}"
	right   = "{r,right,c,close,closing,closed,end}"
	round   = "{par,paren,parens,parent,parenth,parenthesis,parentheses,paranthesis,round,roundbracket}"
	square  = "{sqb,square,squarebracket,sqbracket,sbracket,squarebrace,sqbrace,sqbrack}"
	curly   = "{brace,braces,curl,curly,curlybrace,curlybracket,cbrace,cbracket}"
	bracket = "{bracket,brackets,brack,brac,brak,braket,brk}"
	angle   = "{angle,anglebracket,chevron}"
	equal   = "{eq,equal,equals,equalto}"
	less    = "{l,lt,less,lesser,lessthan,lower,lowerthan,smaller,smallerthan}"
	greater = "{g,gt,great,greater,greaterthan,more,morethan,bigger}"
	assign  = "{assign,assignment,eq,equal,equals}"
)

// table holds the conventional names. Prefixes such as T_ and suffixes such as _LITERAL are in names.go.
var table = []meaning{
	{sort: identifier, pattern: namePattern, keywords: "name var variable word symbol label atom",
		names: "id ident identifier idn iden idf identificador identifiant identificateur identificatore bezeichner " +
			"varname varid"},
	{sort: identifier, pattern: `[a-z_][A-Za-z0-9_]*`, names: "{l,lc,lower,lowercase}{id,ident,identifier,name}"},
	{sort: identifier, pattern: `[A-Z][A-Za-z0-9_]*`, names: "{u,uc,upper,uppercase}{id,ident,identifier,name}"},
	{sort: number, pattern: numberPattern, keywords: "number num decimal",
		names: "numeric numeral numero nombre zahl unsignednumber"},
	{sort: number, pattern: integerPattern, keywords: "int integer long",
		names: "nat natural uint entier entero inteiro {i,int,integer,whole,natural}{num,number} iconst " +
			"{unsigned,decimal,dec,positive}{int,integer}"},
	{sort: number, pattern: `[+-]?[0-9]+`, names: "signed{int,integer}"},
	{sort: number, pattern: `[+-]?[0-9]+(\.[0-9]+)?` + exponentPattern, names: "signed{num,number}"},
	{sort: number, pattern: realPattern, keywords: "float real double",
		names: "floating floatingpoint {f,r}const unsignedreal " +
			"{f,r,float,real,floatingpoint,decimal}{num,number}"},
	{sort: number, pattern: hexPattern, names: "{hex,hexadecimal}{,int,integer,num,number}"},
	{sort: number, pattern: `0[oO]?[0-7]+`, names: "{oct,octal}{,int,integer,num,number}"},
	{sort: number, pattern: `0[bB][01]+`, names: "{bin,binary}{int,integer,num,number,lit,literal}"},
	{sort: text, pattern: stringPattern, keywords: "string str text",
		names: "{quoted,escaped,char,character,literal}string sconst cadena chaine"},
	{sort: text, pattern: charPattern, keywords: "char character rune", names: "chr cconst"},
	{sort: truth, words: "true false", keywords: "bool boolean", names: "bconst"},
	{sort: constant, pattern: numberPattern + "|" + stringPattern, words: "true false", names: "literal lit",
		keywords: "constant value"},

	{sort: character, pattern: `[A-Za-z]`, names: "letter alpha alphabet alphabetic letra lettre"},
	{sort: character, pattern: `[a-z]`, names: "{lower,lowercase,small}{letter,alpha} lowercase"},
	{sort: character, pattern: `[A-Z]`, names: "{upper,uppercase,capital}{letter,alpha} uppercase"},
	{sort: character, pattern: `[0-9]`, names: "digit {dec,decimal}digit digito chiffre"},
	{sort: character, pattern: `[1-9]`, names: "nonzero nonzerodigit"},
	{sort: character, pattern: `[0-9a-fA-F]`, names: "{hex,hexadecimal}digit hexdig"},
	{sort: character, pattern: `[0-7]`, names: "{oct,octal}digit"},
	{sort: character, pattern: `[01]`, names: "{bin,binary}digit"},
	{sort: character, pattern: `[A-Za-z0-9]`, names: "alnum alphanum alphanumeric"},
	{sort: character, pattern: `[0-9]+`, names: "digits"},
	{sort: character, pattern: `[A-Za-z]+`, names: "letters"},

	{sort: space, pattern: `[ \t]+`, names: "ws wsp sp space spaces blank blanks whitespace whitespaces tab"},
	{sort: lineEnd, pattern: `\r?\n`,
		names: "nl newline newlines eol eoln lf cr crlf linebreak linefeed lineend endline endofline lineterminator"},
	{sort: indentation, pattern: `[ \t]+`, names: "indent indentation"},
	{sort: dedentation, pattern: `\n`, names: "dedent outdent unindent undent deindent"},
	{sort: endOfInput, names: "eof eoi endmarker endof{file,input,text,stream}"},
	{sort: nothing, names: "empty epsilon eps nothing"},
	{sort: comment, pattern: `(#|//).*|/\*([^*]|\*+[^*/])*\*+/`, names: "{,line,block}comment"},

	{signs: "(", names: "lp " + left + round + " " + round + left},
	{signs: ")", names: "rp " + right + round + " " + round + right},
	{signs: "[", names: "lsq lsb " + left + square + " " + square + left},
	{signs: "]", names: "rsq rsb " + right + square + " " + square + right},
	{signs: "{", names: "lcb " + left + curly + " " + curly + left},
	{signs: "}", names: "rcb " + right + curly + " " + curly + right},
	{signs: "[ ( {", names: "lb lbr " + left + bracket + " " + bracket + left},
	{signs: "] ) }", names: "rb rbr " + right + bracket + " " + bracket + right},
	{signs: ",", names: "comma coma"},
	{signs: ";", names: "semi semic semicol semicolon scolon"},
	{signs: ":", names: "colon"},
	{signs: "::", names: "{double,d,colon}colon"},
	{signs: ".", names: "dot period fullstop point"},
	{signs: "..", names: "{double,dot}dot twodots"},
	{signs: "...", names: "ellipsis {triple,dotdot}dot"},
	{signs: "?", names: "question questionmark qmark"},
	{signs: "!", names: "bang excl exclam exclamation exclamationmark"},
	{signs: "@", names: "atsign atsymbol"},
	{signs: "#", names: "hash sharp pound"},
	{signs: "$", names: "dollar"},
	{signs: "_", names: "underscore"},
	{signs: `\`, names: "backslash"},
	{signs: `"`, names: "quote {d,double}quote quotationmark"},
	{signs: "'", names: "{s,single}quote apostrophe"},
	{signs: "`", names: "backtick backquote"},
	{signs: "-> =>", names: "{,r,right,thin}arrow"},
	{signs: "=>", names: "{fat,double}arrow"},
	{signs: "<-", names: "{l,left}arrow"},

	{signs: "+", names: "plus addition {u,unary}plus"},
	{signs: "-", names: "minus dash hyphen subtraction {u,unary}minus"},
	{signs: "*", names: "star asterisk multiplication"},
	{signs: "/", names: "slash {f,forward}slash division {float,real}{div,divide}"},
	{signs: "+", names: "add", words: "add"},
	{signs: "-", names: "sub subtract neg negate", words: "sub"},
	{signs: "*", names: "mul mult multiply", words: "mul"},
	{signs: "*", names: "times", words: "times"},
	{signs: "/", names: "div divide", words: "div"},
	{signs: "//", names: "{i,int,integer,floor}{div,divide}", words: "div"},
	{signs: "//", names: "{double,slash}slash"},
	{signs: "%", names: "percent"},
	{signs: "%", names: "mod modulo modulus remainder", words: "mod"},
	{signs: "^ **", names: "pow power exponentiation"},
	{signs: "**", names: "{double,star}star"},
	{signs: "^", names: "caret hat circumflex {b,bit,bitwise}xor"},
	{signs: "&", names: "amp ampersand {b,bit,bitwise}and"},
	{signs: "|", names: "pipe bar vbar verticalbar {b,bit,bitwise}or"},
	{signs: "~", names: "tilde {b,bit,bitwise}not"},
	{signs: "<<", names: "shl lshift leftshift shiftleft"},
	{signs: ">>", names: "shr rshift rightshift shiftright"},
	{signs: "++", names: "inc incr increment plusplus", words: "inc"},
	{signs: "--", names: "dec decr decrement minusminus", words: "dec"},
	{signs: "&& &", names: "{,l,log,logic,logical,and}and", words: "and"},
	{signs: "|| |", names: "{,l,log,logic,logical,or}or", words: "or"},
	{signs: "!", names: "{,l,log,logic,logical}not", words: "not"},
	{signs: "^", names: "xor", words: "xor"},

	{signs: "= :=", names: "assign assignment assignop asgn assn becomes gets"},
	{signs: ":=", names: "walrus colon" + equal},
	{signs: "+=", names: "{plus,add}" + assign},
	{signs: "-=", names: "{minus,sub}" + assign},
	{signs: "*=", names: "{star,times,mul,mult}" + assign},
	{signs: "/=", names: "{slash,div,divide}" + assign},
	{signs: "%=", names: "{percent,mod}" + assign},
	{signs: "= ==", names: "eq eql equ equal equals equalto"},
	{signs: "==", names: "equality {d,double,is,eq,equal,equals}{eq,equal,equals}"},
	{signs: "!= <> /=", names: "{n,not,bang}" + equal + " ne neql inequality unequal different"},
	{signs: "<", names: "lt lss less lesser lessthan lowerthan smaller smallerthan " + left + angle},
	{signs: ">", names: "gt gtr greater greaterthan morethan bigger " + right + angle},
	{signs: "<=", names: "le lte " + less + "{,or}" + equal},
	{signs: ">=", names: "ge gte " + greater + "{,or}" + equal},
	{signs: "== = != <> < <= > >=", isList: true, names: "{rel,relational,comp,cmp,compare,comparison}{op,operator}"},
	{signs: "+ -", isList: true, names: "{add,adding,additive}{op,operator} sign"},
	{signs: "* / %", isList: true, names: "{mul,mult,multiplying,multiplicative}{op,operator}"},
	{signs: "- + !", isList: true, names: "{un,unary}{op,operator}"},
	{signs: "+ - * / % == != < <= > >= && ||", isList: true, names: "{,bin,binary}{op,operator}"},
}
