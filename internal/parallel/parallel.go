// Package parallel spreads numbered jobs over the processors.
package parallel

import (
	"context"
	"runtime"
	"sync"
	"sync/atomic"
)

// Workers returns how many goroutines [For] uses for n jobs.
func Workers(n int) int { return max(1, min(n, runtime.GOMAXPROCS(0))) }

// For calls job for each i in [0, n), on that many workers at once. Calls with
// the same worker number never overlap, so it can index scratch space.
//
// For starts no job after one has failed or ctx has ended, and returns that
// error. A panic in a job, such as one in a caller's model, is raised again in
// the calling goroutine, where it can be recovered.
func For(ctx context.Context, n, workers int, job func(worker, i int) error) error {
	var (
		next    atomic.Int64
		group   sync.WaitGroup
		once    sync.Once
		failure func() error
	)
	fail := func(report func() error) {
		once.Do(func() { failure = report })
		next.Store(int64(n))
	}
	work := func(worker int) {
		defer func() {
			if p := recover(); p != nil {
				fail(func() error { panic(p) })
			}
		}()
		for i := next.Add(1) - 1; i < int64(n); i = next.Add(1) - 1 {
			err := ctx.Err()
			if err == nil {
				err = job(worker, int(i))
			}
			if err != nil {
				fail(func() error { return err })
			}
		}
	}
	for worker := 1; worker < workers; worker++ {
		group.Go(func() { work(worker) })
	}
	if workers > 1 {
		// The scheduler holds the newest goroutine back for this processor, and another
		// takes it only after some 100 µs. So the newest is not a worker.
		group.Go(func() {})
	}
	work(0)
	group.Wait()
	if failure != nil {
		return failure()
	}
	return nil
}
