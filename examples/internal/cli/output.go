package cli

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"path/filepath"
	"strings"
)

// Printf adds to the text that the program prints without -json.
func (c *Command) Printf(format string, args ...any) {
	lines := strings.Split(fmt.Sprintf(format, args...), "\n")
	for i, line := range lines {
		lines[i] = oneLine(line)
	}
	c.text.WriteString(strings.Join(lines, "\n"))
}

// JSON sets the object that the program prints with -json, to which the key
// cautions is added. It is encoded with or without that flag, so that a result
// that is NaN fails either way.
func (c *Command) JSON(object any) error {
	data, err := json.Marshal(object)
	if err != nil {
		return fmt.Errorf("the input gives a result that is not a finite number: %w", err)
	}
	c.object = data
	return nil
}

// encode returns the JSON object, with the run's cautions as its last key.
func (c *Command) encode() ([]byte, error) {
	cautions, err := json.Marshal(c.Cautions())
	if err != nil {
		return nil, err
	}
	keys := bytes.TrimSuffix(c.object, []byte("}"))
	if len(keys) > len("{") {
		keys = append(keys, ',')
	}
	var b bytes.Buffer
	err = json.Indent(&b, fmt.Appendf(keys, `"cautions":%s}`+"\n", cautions), "", "  ")
	return b.Bytes(), err
}

// Optional is a number that may be unknown, such as the mean speed of a month
// with no readings. It is then NaN in Go and null in JSON.
type Optional float64

// MarshalJSON implements [json.Marshaler].
func (o Optional) MarshalJSON() ([]byte, error) {
	if math.IsNaN(float64(o)) {
		return []byte("null"), nil
	}
	return json.Marshal(float64(o))
}

// finish releases what a successful run held back.
func (c *Command) finish() error {
	if err := cmp.Or(c.saveErr, c.checkSheets()); err != nil {
		return err
	}
	if c.asJSON && c.object == nil {
		return errors.New("there is no result for -json to print")
	}
	for _, f := range c.files {
		if err := c.WillSave(f.name); err != nil {
			return err
		}
	}
	if len(c.files) > 0 {
		if err := writeFiles(c.out, c.files); err != nil {
			return fmt.Errorf("-out: %w", err)
		}
		c.Printf("\n")
		for _, f := range c.files {
			c.Printf("Wrote %s\n", filepath.Join(c.out, f.name))
		}
	}
	output, err := c.text.Bytes(), error(nil)
	if c.asJSON {
		output, err = c.encode()
	}
	if err == nil {
		_, err = c.Stdout.Write(output)
	}
	return err
}
