// Package antlr measures the driver beside ANTLR's Go runtime, both building trees
// from the same .g4 files. Start it with ./run, which needs Java and npm.
//
// Each folder has a grammar and a sample. The script generates ANTLR's parser there.
// Those files are not committed, so they and all that use them have the build tag "peer".
package antlr
