// A SQL with queries, changes and definitions. Many keywords can also be names.
grammar SQL;

options { caseInsensitive = true; }

script : (statement ';')* EOF ;

statement
    : query | insert | update | delete
    | createTable | createIndex | createView | alterTable | drop
    | transaction | explain
    ;

explain : EXPLAIN ANALYZE? statement ;

transaction
    : (BEGIN | START) TRANSACTION? (ISOLATION LEVEL (SERIALIZABLE | READ COMMITTED))?
    | COMMIT WORK?
    | ROLLBACK WORK? (TO SAVEPOINT? name)?
    | SAVEPOINT name
    ;

query       : with? queryBody orderBy? limit? ;
with        : WITH RECURSIVE? commonTable (',' commonTable)* ;
commonTable : name nameList? AS '(' query ')' ;

queryBody
    : queryBody INTERSECT queryBody
    | queryBody (UNION | EXCEPT) ALL? queryBody
    | select
    | VALUES row (',' row)*
    | '(' query ')'
    ;

select
    : SELECT (DISTINCT | ALL)? selectItem (',' selectItem)*
      (FROM relation (',' relation)*)? where? (GROUP BY expressions)? (HAVING expression)?
    ;

selectItem : '*' | qualifiedName '.' '*' | expression alias? ;
alias      : AS? name ;
where      : WHERE expression ;
orderBy    : ORDER BY sortKey (',' sortKey)* ;
sortKey    : expression (ASC | DESC)? (NULLS (FIRST | LAST))? ;
limit      : LIMIT expression (OFFSET expression)? ;

relation
    : relation joinType? JOIN table (ON expression | USING nameList)
    | relation (CROSS | NATURAL) JOIN table
    | table
    ;

joinType : INNER | (LEFT | RIGHT | FULL) OUTER? ;
table    : qualifiedName alias? | '(' query ')' alias? | '(' relation ')' ;

insert     : INSERT INTO qualifiedName nameList? (query | DEFAULT VALUES) onConflict? returning? ;
onConflict : ON CONFLICT nameList? DO (NOTHING | UPDATE SET assignment (',' assignment)*) ;
update     : UPDATE qualifiedName alias? SET assignment (',' assignment)* where? returning? ;
delete     : DELETE FROM qualifiedName alias? where? returning? ;
assignment : name '=' (expression | DEFAULT) ;
returning  : RETURNING selectItem (',' selectItem)* ;

createTable
    : CREATE TEMPORARY? TABLE (IF NOT EXISTS)? qualifiedName
      ('(' tableElement (',' tableElement)* ')' | AS query)
    ;

tableElement : column | tableConstraint ;
column       : name dataType columnConstraint* ;

columnConstraint
    : NOT? NULL | PRIMARY KEY | UNIQUE | DEFAULT literal
    | CHECK '(' expression ')' | COMMENT STRING | references
    ;

tableConstraint
    : (CONSTRAINT name)?
      (PRIMARY KEY nameList | UNIQUE nameList | FOREIGN KEY nameList references | CHECK '(' expression ')')
    ;

references  : REFERENCES qualifiedName nameList? (ON (DELETE | UPDATE) (CASCADE | RESTRICT | SET NULL | NO ACTION))* ;
createIndex : CREATE UNIQUE? INDEX name ON qualifiedName '(' sortKey (',' sortKey)* ')' where? ;
createView  : CREATE (OR REPLACE)? VIEW qualifiedName nameList? AS query ;
alterTable  : ALTER TABLE qualifiedName (ADD COLUMN? column | ADD tableConstraint | DROP COLUMN? name | RENAME TO name) ;
drop        : DROP (TABLE | VIEW | INDEX) (IF EXISTS)? qualifiedName (CASCADE | RESTRICT)? ;

dataType
    : INTEGER | BIGINT | BOOLEAN | TEXT | DATE
    | (VARCHAR | DECIMAL) ('(' NUMBER (',' NUMBER)? ')')?
    | (TIME | TIMESTAMP) (WITH TIME ZONE)?
    | IDENTIFIER
    ;

expression
    : value predicate?           # Test
    | NOT expression             # Not
    | expression AND expression  # And
    | expression OR expression   # Or
    ;

predicate
    : ('=' | '<>' | '!=' | '<' | '<=' | '>' | '>=') value
    | NOT? BETWEEN value AND value
    | NOT? IN '(' (query | expressions) ')'
    | NOT? LIKE value (ESCAPE STRING)?
    | IS NOT? NULL
    ;

value
    : literal                                                                # Constant
    | PARAMETER                                                              # Parameter
    | CASE expression? (WHEN expression THEN expression)+ (ELSE expression)? END # Case
    | CAST '(' expression AS dataType ')'                                    # Cast
    | EXTRACT '(' unit FROM value ')'                                        # Extract
    | EXISTS '(' query ')'                                                   # Exists
    | name '(' ('*' | DISTINCT? expressions)? ')' (FILTER '(' where ')')? over? # Call
    | qualifiedName                                                          # ColumnName
    | '(' query ')'                                                          # Subquery
    | '(' expression ')'                                                     # Group
    | ('+' | '-') value                                                      # Sign
    | value ('*' | '/' | '%') value                                          # Product
    | value ('+' | '-') value                                                # Sum
    | value '||' value                                                       # Concatenation
    ;

over  : OVER '(' (PARTITION BY expressions)? orderBy? ((ROWS | RANGE) (bound | BETWEEN bound AND bound))? ')' ;
bound : (UNBOUNDED | NUMBER) (PRECEDING | FOLLOWING) | CURRENT ROW ;

literal       : NUMBER | STRING | NULL | TRUE | FALSE | (DATE | TIME | TIMESTAMP) STRING | INTERVAL STRING unit ;
unit          : YEAR | MONTH | DAY | HOUR | MINUTE | SECOND ;
row           : '(' expressions ')' ;
expressions   : expression (',' expression)* ;
nameList      : '(' name (',' name)* ')' ;
qualifiedName : name ('.' name)* ;
name          : IDENTIFIER | QUOTED_IDENTIFIER | unreserved ;

unreserved
    : ACTION | ADD | ANALYZE | BEGIN | BIGINT | BOOLEAN | CASCADE | COLUMN
    | COMMENT | COMMIT | COMMITTED | CONFLICT | CURRENT | DATE | DAY | DECIMAL
    | EXPLAIN | FILTER | FIRST | FOLLOWING | HOUR | IF | INDEX | INTEGER
    | INTERVAL | ISOLATION | KEY | LAST | LEVEL | MINUTE | MONTH | NO
    | NOTHING | NULLS | OFFSET | OVER | PARTITION | PRECEDING | RANGE | READ
    | RENAME | REPLACE | RESTRICT | ROLLBACK | ROW | ROWS | SAVEPOINT | SECOND
    | SERIALIZABLE | START | TEMPORARY | TEXT | TIME | TIMESTAMP | TRANSACTION | UNBOUNDED
    | VARCHAR | VIEW | WORK | YEAR | ZONE
    ;

ACTION : 'ACTION' ;
ADD : 'ADD' ;
ALL : 'ALL' ;
ALTER : 'ALTER' ;
ANALYZE : 'ANALYZE' ;
AND : 'AND' ;
AS : 'AS' ;
ASC : 'ASC' ;
BEGIN : 'BEGIN' ;
BETWEEN : 'BETWEEN' ;
BIGINT : 'BIGINT' ;
BOOLEAN : 'BOOLEAN' ;
BY : 'BY' ;
CASCADE : 'CASCADE' ;
CASE : 'CASE' ;
CAST : 'CAST' ;
CHECK : 'CHECK' ;
COLUMN : 'COLUMN' ;
COMMENT : 'COMMENT' ;
COMMIT : 'COMMIT' ;
COMMITTED : 'COMMITTED' ;
CONFLICT : 'CONFLICT' ;
CONSTRAINT : 'CONSTRAINT' ;
CREATE : 'CREATE' ;
CROSS : 'CROSS' ;
CURRENT : 'CURRENT' ;
DATE : 'DATE' ;
DAY : 'DAY' ;
DECIMAL : 'DECIMAL' ;
DEFAULT : 'DEFAULT' ;
DELETE : 'DELETE' ;
DESC : 'DESC' ;
DISTINCT : 'DISTINCT' ;
DO : 'DO' ;
DROP : 'DROP' ;
ELSE : 'ELSE' ;
END : 'END' ;
ESCAPE : 'ESCAPE' ;
EXCEPT : 'EXCEPT' ;
EXISTS : 'EXISTS' ;
EXPLAIN : 'EXPLAIN' ;
EXTRACT : 'EXTRACT' ;
FALSE : 'FALSE' ;
FILTER : 'FILTER' ;
FIRST : 'FIRST' ;
FOLLOWING : 'FOLLOWING' ;
FOREIGN : 'FOREIGN' ;
FROM : 'FROM' ;
FULL : 'FULL' ;
GROUP : 'GROUP' ;
HAVING : 'HAVING' ;
HOUR : 'HOUR' ;
IF : 'IF' ;
IN : 'IN' ;
INDEX : 'INDEX' ;
INNER : 'INNER' ;
INSERT : 'INSERT' ;
INTEGER : 'INTEGER' ;
INTERSECT : 'INTERSECT' ;
INTERVAL : 'INTERVAL' ;
INTO : 'INTO' ;
IS : 'IS' ;
ISOLATION : 'ISOLATION' ;
JOIN : 'JOIN' ;
KEY : 'KEY' ;
LAST : 'LAST' ;
LEFT : 'LEFT' ;
LEVEL : 'LEVEL' ;
LIKE : 'LIKE' ;
LIMIT : 'LIMIT' ;
MINUTE : 'MINUTE' ;
MONTH : 'MONTH' ;
NATURAL : 'NATURAL' ;
NO : 'NO' ;
NOT : 'NOT' ;
NOTHING : 'NOTHING' ;
NULL : 'NULL' ;
NULLS : 'NULLS' ;
OFFSET : 'OFFSET' ;
ON : 'ON' ;
OR : 'OR' ;
ORDER : 'ORDER' ;
OUTER : 'OUTER' ;
OVER : 'OVER' ;
PARTITION : 'PARTITION' ;
PRECEDING : 'PRECEDING' ;
PRIMARY : 'PRIMARY' ;
RANGE : 'RANGE' ;
READ : 'READ' ;
RECURSIVE : 'RECURSIVE' ;
REFERENCES : 'REFERENCES' ;
RENAME : 'RENAME' ;
REPLACE : 'REPLACE' ;
RESTRICT : 'RESTRICT' ;
RETURNING : 'RETURNING' ;
RIGHT : 'RIGHT' ;
ROLLBACK : 'ROLLBACK' ;
ROW : 'ROW' ;
ROWS : 'ROWS' ;
SAVEPOINT : 'SAVEPOINT' ;
SECOND : 'SECOND' ;
SELECT : 'SELECT' ;
SERIALIZABLE : 'SERIALIZABLE' ;
SET : 'SET' ;
START : 'START' ;
TABLE : 'TABLE' ;
TEMPORARY : 'TEMPORARY' ;
TEXT : 'TEXT' ;
THEN : 'THEN' ;
TIME : 'TIME' ;
TIMESTAMP : 'TIMESTAMP' ;
TO : 'TO' ;
TRANSACTION : 'TRANSACTION' ;
TRUE : 'TRUE' ;
UNBOUNDED : 'UNBOUNDED' ;
UNION : 'UNION' ;
UNIQUE : 'UNIQUE' ;
UPDATE : 'UPDATE' ;
USING : 'USING' ;
VALUES : 'VALUES' ;
VARCHAR : 'VARCHAR' ;
VIEW : 'VIEW' ;
WHEN : 'WHEN' ;
WHERE : 'WHERE' ;
WITH : 'WITH' ;
WORK : 'WORK' ;
YEAR : 'YEAR' ;
ZONE : 'ZONE' ;

IDENTIFIER        : [A-Z_] [A-Z_0-9]* ;
QUOTED_IDENTIFIER : '"' (~'"' | '""')* '"' ;
STRING            : '\'' (~'\'' | '\'\'')* '\'' ;
NUMBER            : (DIGIT+ ('.' DIGIT*)? | '.' DIGIT+) ('E' [+-]? DIGIT+)? ;
PARAMETER         : '?' | '$' DIGIT+ ;
LINE_COMMENT      : '--' ~[\r\n]* -> channel(HIDDEN) ;
BLOCK_COMMENT     : '/*' .*? '*/' -> channel(HIDDEN) ;
SPACE             : [ \t\r\n]+ -> skip ;

fragment DIGIT : [0-9] ;
