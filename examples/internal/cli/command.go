package cli

import (
	"bytes"
	"flag"
	"fmt"
	"io"
	"math"
	"strings"

	"github.com/schollz/progressbar/v3"

	"github.com/sirocco-wind/sirocco/windpower"
)

// Command is one run of a [Program]. Flags are defined on it as on any
// [flag.FlagSet].
type Command struct {
	*flag.FlagSet

	// Seed is the value of -seed, once the flags are parsed.
	Seed uint64
	// Stdout and Stderr are for the rare output that cannot wait for the end
	// of the run, such as the address of a server.
	Stdout, Stderr io.Writer

	program Program
	args    []string
	asJSON  bool
	out     string
	text    bytes.Buffer
	object  []byte
	files   []file
	saveErr error
	bar     *progressbar.ProgressBar

	inputs   []input
	sheets   []*sheet
	cautions []windpower.Caution
	flagFor  map[string]string
}

func newCommand(p Program, args []string, stdout, stderr io.Writer) *Command {
	c := &Command{
		FlagSet: flag.NewFlagSet(p.Name, flag.ContinueOnError),
		Stdout:  stdout,
		Stderr:  stderr,
		program: p,
		args:    args,
		flagFor: map[string]string{},
	}
	c.SetOutput(io.Discard)
	c.BoolVar(&c.asJSON, "json", false, "print one JSON object and nothing else")
	c.StringVar(&c.out, "out", "", "write figures and tables into the folder `DIR`")
	c.Uint64Var(&c.Seed, "seed", 1, "seed `N` of whatever is drawn at random")
	return c
}

// Parse parses the command line. It refuses a number that is NaN or infinite,
// a flag that follows a file, and an -out that cannot be written to.
func (c *Command) Parse() error {
	if err := c.FlagSet.Parse(c.args); err != nil {
		return fmt.Errorf("%w (-h lists the flags)", err)
	}
	if err := c.checkOperands(); err != nil {
		return err
	}
	var err error
	c.Visit(func(f *flag.Flag) {
		if v, ok := number(f); ok && (math.IsNaN(v) || math.IsInf(v, 0)) {
			err = fmt.Errorf("-%s is %v: give a finite number", f.Name, v)
		}
	})
	if err != nil || !c.Given("out") {
		return err
	}
	return checkFolder(c.out)
}

func (c *Command) checkOperands() error {
	for i, arg := range c.Args() {
		if c.program.Operands == "" {
			return fmt.Errorf("unexpected argument %q: there are only flags, which -h lists", arg)
		}
		if i > 0 && strings.HasPrefix(arg, "-") {
			return fmt.Errorf("%s follows %s: put flags before the file", arg, c.Arg(0))
		}
	}
	return nil
}

// Given reports whether any of the named flags is on the command line.
func (c *Command) Given(names ...string) bool {
	return c.firstGiven(names) != ""
}

func (c *Command) firstGiven(names []string) string {
	given := map[string]bool{}
	c.Visit(func(f *flag.Flag) { given[f.Name] = true })
	for _, name := range names {
		if given[name] {
			return name
		}
	}
	return ""
}

// Positive returns an error if one of the named numeric flags was given a
// value that is not above zero.
func (c *Command) Positive(names ...string) error {
	for _, name := range names {
		if !c.Given(name) {
			continue
		}
		if f := c.Lookup(name); !positive(f) {
			return fmt.Errorf("-%s is %s: it must be above zero", name, f.Value)
		}
	}
	return nil
}

// Within returns an error if the named numeric flag was given a value outside
// the range from low to high.
func (c *Command) Within(name string, low, high float64) error {
	if v, _ := number(c.Lookup(name)); c.Given(name) && (v < low || v > high) {
		return fmt.Errorf("-%s is %g: it must be from %g to %g", name, v, low, high)
	}
	return nil
}

// Unused returns an error if one of the named flags was given, so that none is
// silently ignored. The error reads "-name has no effect " and then when, as
// in "without -record".
func (c *Command) Unused(when string, names ...string) error {
	if name := c.firstGiven(names); name != "" {
		return fmt.Errorf("-%s has no effect %s", name, when)
	}
	return nil
}

func positive(f *flag.Flag) bool {
	v, ok := number(f)
	return ok && v > 0
}

// number returns the value of a numeric flag.
func number(f *flag.Flag) (float64, bool) {
	getter, ok := f.Value.(flag.Getter)
	if !ok {
		return 0, false
	}
	switch v := getter.Get().(type) {
	case float64:
		return v, true
	case int:
		return float64(v), true
	case interface{ Seconds() float64 }:
		return v.Seconds(), true
	}
	return 0, false
}

func (c *Command) help() {
	usage := strings.TrimSpace(c.program.Name + " [flags] " + c.program.Operands)
	fmt.Fprintf(c.Stdout, "Usage: %s\n\n%s\n\nFlags:\n", usage, strings.TrimSpace(c.program.About))
	c.SetOutput(c.Stdout)
	c.PrintDefaults()
}
