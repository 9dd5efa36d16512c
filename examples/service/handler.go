package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"runtime"
	"time"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/turbine"
	"github.com/sirocco-wind/sirocco/wake"
	"github.com/sirocco-wind/sirocco/windpower"
)

// request holds the library's own types, which bring their JSON forms with them.
type request struct {
	Farm       *wake.Farm         `json:"farm"`
	Climate    *windpower.Climate `json:"climate"`              // at hub height
	Density    float64            `json:"density,omitempty"`    // kg/m³
	Turbulence float64            `json:"turbulence,omitempty"` // a fraction
}

type response struct {
	Gross    float64   `json:"gross_gwh"`
	Net      float64   `json:"net_gwh"`
	Loss     float64   `json:"wake_loss"`
	Turbines []float64 `json:"turbine_gwh"`
	// Cautions is empty, and not null, if there are none.
	Cautions []windpower.Caution `json:"cautions"`
}

type failure struct {
	Error string `json:"error"`
}

// energyHandler answers a request with its farm's energy.
type energyHandler struct {
	limit    int64         // of a body, in bytes
	deadline time.Duration // for the wait and the work together
	slots    chan struct{} // one for each farm being solved, which bounds the memory
}

func newHandler(limit int64, deadline time.Duration) http.Handler {
	mux := http.NewServeMux()
	mux.Handle("POST /energy", energyHandler{limit, deadline, make(chan struct{}, 2*runtime.GOMAXPROCS(0))})
	mux.HandleFunc("GET /example", func(w http.ResponseWriter, _ *http.Request) { reply(w, http.StatusOK, example()) })
	return mux
}

func (h energyHandler) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	req, err := decode(http.MaxBytesReader(w, r.Body, h.limit))
	var res response
	if err == nil {
		res, err = h.solve(r.Context(), req)
	}
	_, tooLarge := errors.AsType[*http.MaxBytesError](err)
	switch {
	case err == nil:
		reply(w, http.StatusOK, res)
	case tooLarge:
		reply(w, http.StatusRequestEntityTooLarge, failure{fmt.Sprintf("the body is over the limit of %d bytes", h.limit)})
	case errors.Is(err, context.DeadlineExceeded), errors.Is(err, context.Canceled):
		reply(w, http.StatusServiceUnavailable, failure{fmt.Sprintf("no answer within %v: send a smaller farm, or try later", h.deadline)})
	default: // the library fails only on its input, and says how to mend it
		reply(w, http.StatusBadRequest, failure{err.Error()})
	}
}

func decode(body io.Reader) (request, error) {
	var req request
	decoder := json.NewDecoder(body)
	decoder.DisallowUnknownFields() // a misspelt key would silently change the energy
	if err := decoder.Decode(&req); err != nil {
		return req, fmt.Errorf("the body is not JSON like that of GET /example: %w", err)
	}
	if _, err := decoder.Token(); !errors.Is(err, io.EOF) {
		return req, errors.Join(errors.New("the body goes on after its JSON object: send only one"), err)
	}
	if req.Farm == nil || req.Climate == nil {
		return req, errors.New("the body needs the keys farm and climate, as in GET /example")
	}
	return req, nil
}

func (h energyHandler) solve(ctx context.Context, req request) (response, error) {
	ctx, cancel := context.WithTimeout(ctx, h.deadline)
	defer cancel()
	select {
	case h.slots <- struct{}{}:
		defer func() { <-h.slots }()
	case <-ctx.Done():
		return response{}, ctx.Err()
	}
	r, err := req.Farm.AnnualEnergy(ctx, *req.Climate, &wake.Options{Density: req.Density, Turbulence: req.Turbulence})
	res := response{Gross: r.Gross.GWh(), Net: r.Net.GWh(), Loss: r.Loss(), Cautions: append([]windpower.Caution{}, r.Cautions...)}
	for _, y := range r.Turbines {
		res.Turbines = append(res.Turbines, y.Net.GWh())
	}
	return res, err
}

func reply[T request | response | failure](w http.ResponseWriter, status int, body T) {
	data, err := json.Marshal(body)
	if err != nil { // JSON has no infinity
		reply(w, http.StatusBadRequest, failure{"the input gives an energy that is not a finite number: check its units"})
		return
	}
	w.Header().Set("Content-Type", "application/json")
	w.WriteHeader(status)
	_, _ = w.Write(append(data, '\n')) // a client that has gone cannot be told
}

// example is three V80s in a row, in a made-up wind that is mostly westerly.
func example() request {
	farm := wake.NewFarm(turbine.V80(), []r2.Vec{{}, {X: 560}, {X: 1120}}, wake.Bastankhah{})
	return request{Farm: &farm, Climate: &windpower.Climate{Height: 70, Sectors: []windpower.Sector{
		{Direction: 0, Frequency: 0.15, K: 2, C: 8},
		{Direction: 90, Frequency: 0.2, K: 2, C: 8},
		{Direction: 180, Frequency: 0.2, K: 2, C: 8},
		{Direction: 270, Frequency: 0.45, K: 2, C: 8},
	}}}
}
