// Package explain gives the reasons for conflicts, members of sets and rejected inputs.
package explain
