/* An LALR(1) recogniser. The benchmark fills in the rules and the token of each character. */
%{
#include <stdio.h>
#define YYMAXDEPTH 100000000
static int yylex(void);
static void yyerror(const char *message) { fprintf(stderr, "%s\n", message); }
%}
%expect 0
%%
@RULES@
%%
static const unsigned char tokens[256] = {@TABLE@};

static int yylex(void) {
	int c = getchar_unlocked();
	return c == EOF ? 0 : tokens[c];
}

int main(int argc, char **argv) {
	return argc != 2 || !freopen(argv[1], "r", stdin) || yyparse();
}
