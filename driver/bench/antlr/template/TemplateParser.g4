// Markup with {{ values }} and {% commands %}, in text and in attributes.
parser grammar TemplateParser;

options { tokenVocab = TemplateLexer; }

document : content EOF ;
content  : (element | value | conditional | loop | block | assignment | include | TEXT | ENTITY | COMMENT)* ;

element
    : TAG_OPEN TAG_NAME attribute* TAG_CLOSE content END_TAG_OPEN TAG_NAME TAG_CLOSE
    | TAG_OPEN TAG_NAME attribute* EMPTY_CLOSE
    ;

attribute : TAG_NAME (EQUALS QUOTE (ATTRIBUTE_TEXT | value)* UNQUOTE)? ;
value     : VALUE_OPEN expression VALUE_CLOSE ;

conditional : COMMAND_OPEN IF expression COMMAND_CLOSE content elifPart* elsePart? COMMAND_OPEN ENDIF COMMAND_CLOSE ;
elifPart    : COMMAND_OPEN ELIF expression COMMAND_CLOSE content ;
elsePart    : COMMAND_OPEN ELSE COMMAND_CLOSE content ;

loop
    : COMMAND_OPEN FOR NAME (COMMA NAME)? IN expression COMMAND_CLOSE content elsePart?
      COMMAND_OPEN ENDFOR COMMAND_CLOSE
    ;

block      : COMMAND_OPEN BLOCK NAME COMMAND_CLOSE content COMMAND_OPEN ENDBLOCK COMMAND_CLOSE ;
assignment : COMMAND_OPEN SET NAME ASSIGN expression COMMAND_CLOSE ;
include    : COMMAND_OPEN INCLUDE expression COMMAND_CLOSE ;

expression
    : expression DOT NAME
    | expression LBRACKET expression RBRACKET
    | expression arguments
    | expression PIPE NAME arguments?
    | MINUS expression
    | expression (TIMES | DIVIDE) expression
    | expression (PLUS | MINUS) expression
    | expression (COMPARE | NOT? IN) expression
    | NOT expression
    | expression AND expression
    | expression OR expression
    | LPAREN expression RPAREN
    | LBRACKET (expression (COMMA expression)*)? RBRACKET
    | NAME
    | NUMBER
    | STRING
    ;

arguments : LPAREN (argument (COMMA argument)*)? RPAREN ;
argument  : (NAME ASSIGN)? expression ;
