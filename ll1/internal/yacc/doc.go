// Package yacc works out what yacc would do with the precedences of a grammar.
//
// Precedence is defined by yacc's behaviour. Package rewrite follows yacc's rules when it builds precedence into
// a grammar. Afterwards it asks where yacc would use precedence, and warns of each place that it has not covered.
//
// Read the files in this order:
//
//	precedence.go   yacc's rules: the level of a production, and who wins between it and a token
//	choices.go      every shift/reduce conflict of a grammar that those rules settle
//	automaton.go    the LR(0) states in which those conflicts are found
//	lookaheads.go   the LALR(1) lookaheads, which tell whether a conflict is real
//
// The package builds no parser, and reads no yacc files: ll1/spec does that.
package yacc
