// Package pdf prints a packet with no spreadsheet program.
package pdf

import (
	"errors"
	"io"

	"liftplan/internal/report"
)

// Write prints the packet.
func Write(io.Writer, *report.Packet) error { return errors.ErrUnsupported }

// Warnings tells of the characters in the packet that the PDF's font lacks, if there are any.
func Warnings(*report.Packet) []string { return nil }
