// Markup with {{ values }} and {% commands %}, in text and in attributes.
lexer grammar TemplateLexer;

NOTE         : '{#' .*? '#}' -> skip ;
COMMENT      : '<!--' .*? '-->' ;
VALUE_OPEN   : '{{' -> pushMode(CODE) ;
COMMAND_OPEN : '{%' -> pushMode(CODE) ;
END_TAG_OPEN : '</' -> pushMode(TAG) ;
TAG_OPEN     : '<' -> pushMode(TAG) ;
ENTITY       : '&' ([a-zA-Z]+ | '#' [0-9]+) ';' ;
TEXT         : ~[<&{]+ | '{' ;

mode TAG;

TAG_CLOSE   : '>' -> popMode ;
EMPTY_CLOSE : '/>' -> popMode ;
EQUALS      : '=' ;
QUOTE       : '"' -> pushMode(ATTRIBUTE) ;
TAG_NAME    : [a-zA-Z] [a-zA-Z0-9:-]* ;
TAG_SPACE   : [ \t\r\n]+ -> skip ;

mode ATTRIBUTE;

UNQUOTE         : '"' -> popMode ;
ATTRIBUTE_VALUE : '{{' -> type(VALUE_OPEN), pushMode(CODE) ;
ATTRIBUTE_TEXT  : ~["{]+ | '{' ;

mode CODE;

VALUE_CLOSE   : '}}' -> popMode ;
COMMAND_CLOSE : '%}' -> popMode ;
IF       : 'if' ;
ELIF     : 'elif' ;
ELSE     : 'else' ;
ENDIF    : 'endif' ;
FOR      : 'for' ;
IN       : 'in' ;
ENDFOR   : 'endfor' ;
BLOCK    : 'block' ;
ENDBLOCK : 'endblock' ;
SET      : 'set' ;
INCLUDE  : 'include' ;
AND      : 'and' ;
OR       : 'or' ;
NOT      : 'not' ;
COMPARE  : '==' | '!=' | '<' | '<=' | '>' | '>=' ;
ASSIGN   : '=' ;
PLUS     : '+' ;
MINUS    : '-' ;
TIMES    : '*' ;
DIVIDE   : '/' ;
PIPE     : '|' ;
DOT      : '.' ;
COMMA    : ',' ;
LPAREN   : '(' ;
RPAREN   : ')' ;
LBRACKET : '[' ;
RBRACKET : ']' ;
NAME     : [a-zA-Z_] [a-zA-Z_0-9]* ;
NUMBER   : [0-9]+ ('.' [0-9]+)? ;
STRING   : '\'' ('\\' . | ~['\\])* '\'' ;
SPACE    : [ \t\r\n]+ -> skip ;
