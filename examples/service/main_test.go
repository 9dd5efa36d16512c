package main

import (
	"bufio"
	"context"
	"encoding/json"
	"io"
	"math"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sirocco-wind/sirocco/examples/internal/cli/clitest"
)

// lone is a turbine that gives 1 MW in bins 4 to 25 m/s, in a Rayleigh wind of c = 8 m/s.
const lone = `{
	"farm": {"x": [0], "y": [0], "model": {"name": "jensen"}, "types": [{"diameter": 200, "hub_height": 150,
		"curve": {"table": {"speeds": [4, 25], "powers": [1e6, 1e6]}},
		"thrust": {"speeds": [4, 25], "coefficients": [0.8, 0.8]}}]},
	"climate": {"sectors": [{"direction": 0, "frequency": 1, "k": 2, "c": 8}]}
}`

func post(h http.Handler, body string) *httptest.ResponseRecorder {
	w := httptest.NewRecorder()
	h.ServeHTTP(w, httptest.NewRequest(http.MethodPost, "/energy", strings.NewReader(body)))
	return w
}

func fetch(t *testing.T, method, url, body string) string {
	req, err := http.NewRequestWithContext(t.Context(), method, url, strings.NewReader(body))
	if !assert.NoError(t, err) {
		return ""
	}
	res, err := http.DefaultClient.Do(req)
	if !assert.NoError(t, err) {
		return ""
	}
	data, err := io.ReadAll(res.Body)
	assert.NoError(t, err)
	assert.NoError(t, res.Body.Close())
	assert.Equal(t, http.StatusOK, res.StatusCode, string(data))
	return string(data)
}

func TestEnergyMatchesTheClosedForm(t *testing.T) {
	w := post(newHandler(1<<20, time.Minute), lone)
	require.Equal(t, http.StatusOK, w.Code, w.Body.String())
	var got response
	require.NoError(t, json.Unmarshal(w.Body.Bytes(), &got))
	running := math.Exp(-3.5*3.5/64) - math.Exp(-25.5*25.5/64)
	assert.InEpsilon(t, 8.76*running, got.Net, 1e-9)
	assert.Contains(t, w.Body.String(), `"cautions":[]`)
}

func TestAWindFromAnotherHeightGetsACaution(t *testing.T) {
	w := post(newHandler(1<<20, time.Minute), strings.Replace(lone, `"sectors"`, `"height": 10, "sectors"`, 1))
	assert.Contains(t, w.Body.String(), `"cautions":[{"code":"height","text":"`)
}

func TestConcurrentRequestsEachGetTheirOwnAnswer(t *testing.T) {
	server := httptest.NewServer(newHandler(1<<20, time.Minute))
	defer server.Close()
	answers := map[string]string{}
	for _, body := range []string{lone, fetch(t, http.MethodGet, server.URL+"/example", "")} {
		answers[body] = fetch(t, http.MethodPost, server.URL+"/energy", body)
	}
	var group sync.WaitGroup
	for range 16 {
		for body, want := range answers {
			group.Go(func() { assert.Equal(t, want, fetch(t, http.MethodPost, server.URL+"/energy", body)) })
		}
	}
	group.Wait()
}

func TestBadBodiesGetA400ThatNamesTheFault(t *testing.T) {
	change := func(old, with string) string { return strings.Replace(lone, old, with, 1) }
	for body, want := range map[string]string{
		"":                                 "not JSON",
		lone[:100]:                         "not JSON",
		"null":                             "farm and climate",
		lone + lone:                        "only one",
		change("climate", "klimate"):       "klimate",
		change(`"c": 8`, `"a": 8`):         `\"a\"`,
		change(`"c": 8`, `"c": -8`):        "-8",
		change(`"x": [0]`, `"x": [0, 9]`):  "2 x and 1 y",
		change("jensen", "park"):           "park",
		change("{", `{"turbulence": 10, `): "turbulence",
	} {
		w := post(newHandler(1<<20, time.Minute), body)
		assert.Equal(t, http.StatusBadRequest, w.Code, body)
		assert.Contains(t, w.Body.String(), want)
		assert.True(t, json.Valid(w.Body.Bytes()))
	}
}

func TestLimitsHaveTheirOwnStatuses(t *testing.T) {
	assert.Equal(t, http.StatusRequestEntityTooLarge, post(newHandler(100, time.Minute), lone).Code)
	assert.Equal(t, http.StatusRequestEntityTooLarge, post(newHandler(1000, time.Minute), lone+strings.Repeat(" ", 1000)).Code)
	assert.Equal(t, http.StatusServiceUnavailable, post(newHandler(1<<20, 0), lone).Code)
	busy := energyHandler{limit: 1 << 20, deadline: time.Millisecond, slots: make(chan struct{})}
	assert.Equal(t, http.StatusServiceUnavailable, post(busy, lone).Code)
}

func TestProgramServesUntilItIsCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	r, w := io.Pipe()
	status := make(chan int, 1)
	go func() {
		status <- program.Execute(ctx, []string{"-addr", "127.0.0.1:0"}, w, w)
		assert.NoError(t, w.Close())
	}()
	line, err := bufio.NewReader(r).ReadString('\n')
	require.NoError(t, err)
	require.Contains(t, line, "Listening on http://127.0.0.1:")
	assert.Contains(t, fetch(t, http.MethodPost, strings.Fields(line)[2]+"/energy", lone), "net_gwh")
	cancel()
	_, err = io.Copy(io.Discard, r)
	require.NoError(t, err)
	assert.Zero(t, <-status)
}

func TestDefaultAddressIsLoopback(t *testing.T) {
	assert.Contains(t, clitest.Text(t, program, "-h"), `(default "127.0.0.1:8080")`)
}

func TestBadFlagsGetOneLine(t *testing.T) {
	taken := httptest.NewServer(http.NotFoundHandler())
	defer taken.Close()
	clitest.Fails(t, program, "another -addr", "-addr", taken.Listener.Addr().String())
	clitest.Fails(t, program, "HOST:PORT", "-addr", "")
	clitest.Fails(t, program, "-deadline", "-deadline", "0s")
	clitest.Fails(t, program, "-limit", "-limit", "-1")
}
