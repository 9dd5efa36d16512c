package cli

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
	"strings"
	"syscall"
	"unicode"
)

// Program describes one example program.
type Program struct {
	// Name is the program's name, which starts its error line.
	Name string
	// Operands describes what may follow the flags, such as "[FILE...]".
	// If it is empty, nothing may.
	Operands string
	// About is the explanation that -h prints above the flags.
	About string
	// Run defines the flags, calls [Command.Parse] and does the work.
	Run func(ctx context.Context, c *Command) error
}

// Main runs the program on the process's arguments, and exits. Ctrl-C cancels
// the context, and a second one ends the process at once.
func (p Program) Main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop)
	os.Exit(p.Execute(ctx, os.Args[1:], os.Stdout, os.Stderr))
}

// Execute runs the program, and returns its exit status.
func (p Program) Execute(ctx context.Context, args []string, stdout, stderr io.Writer) int {
	c := newCommand(p, args, stdout, stderr)
	err := p.Run(ctx, c)
	c.clearProgress()
	if err == nil {
		err = c.finish()
	}
	switch {
	case err == nil:
		return 0
	case errors.Is(err, flag.ErrHelp):
		c.help()
		return 0
	case errors.Is(err, context.Canceled):
		err = errors.New("interrupted")
	}
	fmt.Fprintf(stderr, "%s: %s\n", p.Name, oneLine(c.withFlags(err.Error())))
	return 1
}

// oneLine blanks the characters by which text from a file could break a line
// or steer a terminal.
func oneLine(s string) string {
	return strings.Map(func(r rune) rune {
		if unicode.In(r, unicode.Cc, unicode.Zl, unicode.Zp) {
			return ' '
		}
		return r
	}, s)
}
