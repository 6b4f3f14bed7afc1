// A little of SQL, for ANTLR 4.
grammar Query;
options { caseInsensitive = true; }

query : 'select' expr (',' expr)* 'from' table (WHERE expr)? EOF ;
table : NAME ;
expr  : '-' expr | expr ('*' | '/') expr | expr ('+' | '-') expr
      | expr ('<' | '=') expr | NAME | NUMBER ;

WHERE   : 'where' ;
NAME    : [a-z_]+ ;
NUMBER  : [0-9]+ ;
COMMENT : '/*' .*? '*/' -> skip ;
SPACE   : [ \t\r\n]+ -> channel(HIDDEN) ;
