// A small language in the manner of Java, with classes, generics, casts and lambdas.
grammar Curly;

unit : (importDeclaration | classDeclaration)* EOF ;

importDeclaration : 'import' qualifiedName ('.' '*')? ';' ;

classDeclaration
    : modifier* ('class' | 'interface') ID typeParameters? ('extends' type)? ('implements' typeList)? '{' member* '}'
    ;

modifier       : 'public' | 'private' | 'static' | 'final' | 'abstract' | '@' ID ;
typeParameters : '<' typeParameter (',' typeParameter)* '>' ;
typeParameter  : ID ('extends' type)? ;

member      : field | method | constructor | classDeclaration ;
field       : modifier* type declarators ';' ;
method      : modifier* typeParameters? (type | 'void') ID parameters ('throws' typeList)? (block | ';') ;
constructor : modifier* ID parameters block ;
parameters  : '(' (parameter (',' parameter)*)? ')' ;
parameter   : 'final'? type '...'? ID ;

declarators      : declarator (',' declarator)* ;
declarator       : ID ('=' initializer)? ;
initializer      : expression | arrayInitializer ;
arrayInitializer : '{' (initializer (',' initializer)* ','?)? '}' ;

type          : (primitive | classType) ('[' ']')* ;
classType     : qualifiedName typeArguments? ;
primitive     : 'boolean' | 'char' | 'int' | 'long' | 'double' ;
typeArguments : '<' (typeArgument (',' typeArgument)*)? '>' ;
typeArgument  : type | '?' (('extends' | 'super') type)? ;
typeList      : type (',' type)* ;
qualifiedName : ID ('.' ID)* ;

block : '{' statement* '}' ;

statement
    : block                                                                    # Nested
    | local ';'                                                                # Declare
    | 'if' '(' expression ')' statement ('else' statement)?                    # If
    | 'for' '(' (local | expressions)? ';' expression? ';' expressions? ')' statement # For
    | 'for' '(' type ID ':' expression ')' statement                           # ForEach
    | 'while' '(' expression ')' statement                                     # While
    | 'do' statement 'while' '(' expression ')' ';'                            # Do
    | 'switch' '(' expression ')' '{' switchCase* '}'                          # Switch
    | 'try' block catchClause* ('finally' block)?                              # Try
    | 'return' expression? ';'                                                 # Return
    | 'throw' expression ';'                                                   # Throw
    | ('break' | 'continue') ID? ';'                                           # Jump
    | ID ':' statement                                                         # Label
    | expression? ';'                                                          # Evaluate
    ;

local       : 'final'? type declarators ;
switchCase  : ('case' expression | 'default') ':' statement* ;
catchClause : 'catch' '(' type ID ')' block ;

expression
    : primary                                                      # Atom
    | expression '.' ID                                            # Select
    | expression '[' expression ']'                                # Index
    | expression arguments                                         # Call
    | expression ('++' | '--')                                     # Postfix
    | ('+' | '-' | '++' | '--' | '!' | '~') expression             # Prefix
    | '(' type ')' expression                                      # Cast
    | expression ('*' | '/' | '%') expression                      # Product
    | expression ('+' | '-') expression                            # Sum
    | expression ('<' '<' | '>' '>') expression                    # Shift
    | expression ('<' | '<=' | '>' | '>=') expression              # Compare
    | expression 'instanceof' type                                 # InstanceOf
    | expression ('==' | '!=') expression                          # Equal
    | expression '&' expression                                    # BitAnd
    | expression '^' expression                                    # BitXor
    | expression '|' expression                                    # BitOr
    | expression '&&' expression                                   # And
    | expression '||' expression                                   # Or
    | <assoc=right> expression '?' expression ':' expression       # Choose
    | <assoc=right> expression ('=' | '+=' | '-=' | '*=' | '|=') expression # Assign
    | lambdaParameters '->' (expression | block)                   # Lambda
    ;

primary          : '(' expression ')' | 'this' | 'super' | literal | ID | 'new' creator ;
creator          : classType arguments | (primitive | classType) ('[' expression ']')+ ;
lambdaParameters : ID | '(' ID (',' ID)* ')' | parameters ;
arguments        : '(' expressions? ')' ;
expressions      : expression (',' expression)* ;
literal          : INTEGER | REAL | CHARACTER | STRING | 'true' | 'false' | 'null' ;

ID            : [a-zA-Z_$] [a-zA-Z_$0-9]* ;
INTEGER       : ([0-9]+ | '0x' [0-9a-fA-F]+) 'L'? ;
REAL          : [0-9]+ '.' [0-9]+ ([eE] [+-]? [0-9]+)? ;
CHARACTER     : '\'' (ESCAPE | ~['\\\r\n]) '\'' ;
STRING        : '"' (ESCAPE | ~["\\\r\n])* '"' ;
LINE_COMMENT  : '//' ~[\r\n]* -> channel(HIDDEN) ;
BLOCK_COMMENT : '/*' .*? '*/' -> channel(HIDDEN) ;
SPACE         : [ \t\r\n]+ -> skip ;

fragment ESCAPE : '\\' [nrt0'"\\] ;
