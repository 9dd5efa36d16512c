package main

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/sirocco-wind/sirocco/windpower/windfile"
)

func TestTheReportCountsAFilesRows(t *testing.T) {
	for rows, want := range map[int]string{1: "CSV, 1 row", 12: "CSV, 12 rows"} {
		require.Equal(t, want, fileFacts(windfile.Report{Format: "CSV", Rows: rows})[0].Value)
	}
}
