// Package cli holds what the example programs share: flags, output and files.
//
// A program is a function that defines its flags, parses them, calls the
// library and reports: see the example of [Program].
//
// Every program takes -json, -out and -seed. Text, JSON and files are held
// back until the function returns. If it returns an error they are dropped,
// and the user gets one line on standard error and exit status 1. No file is
// written if one would replace an input.
//
// The library's errors and cautions name its options. The command adds the
// flags that set them, and lists every caution in the JSON object.
//
// [Command.RecordFlags], [Command.TurbineFlags] and [Command.ShearFlag] add
// the groups of flags that several programs have. Package clitest runs a
// program from a test.
package cli
